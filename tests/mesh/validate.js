// Usage: node validate.js FILE...
// Prints each error and warning that Khronos's validator finds, and then how many files it read.
const fs = require("fs");
const validator = require("gltf-validator");

(async () => {
    const paths = process.argv.slice(2);
    for (const path of paths) {
        const report = await validator.validateBytes(new Uint8Array(fs.readFileSync(path)));
        for (const issue of report.issues.messages.filter((message) => message.severity <= 1))
            console.log(`${path}: ${issue.code} ${issue.pointer}: ${issue.message}`);
    }
    console.log(paths.length);
})();
