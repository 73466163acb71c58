"""Running a page in Chromium, for the readers that npm has as JavaScript or WebAssembly."""
import functools
import http.server
import json
import os
import queue
import shutil
import signal
import subprocess
import threading
from pathlib import Path

from harness import ROOT, TIMEOUT

BROWSER = shutil.which("chromium-headless-shell") or shutil.which("chromium")
MODULES = ROOT / "node_modules"
FLAGS = [
    "--headless",
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    "--no-first-run",
    # The page is on this machine, and the browser has no business elsewhere.
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


def can_run(package):
    return BROWSER and (MODULES / package).is_dir()


def run_page(name, folder):
    """Serves the folder, with this folder's page of that name, and returns the JSON that the page posts."""
    answers = queue.Queue()

    class Handler(http.server.SimpleHTTPRequestHandler):
        def do_POST(self):
            answers.put(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))

        def log_message(self, *_):
            pass

    shutil.copy(Path(__file__).with_name(name), folder)
    (folder / "node_modules").symlink_to(MODULES)
    with http.server.ThreadingHTTPServer(
        ("127.0.0.1", 0), functools.partial(Handler, directory=folder)
    ) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        command = [
            BROWSER,
            *FLAGS,
            *["--no-sandbox"] * (os.geteuid() == 0),
            f"--user-data-dir={folder / 'profile'}",
            f"http://127.0.0.1:{server.server_port}/{name}",
        ]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL, start_new_session=True) as browser:
            try:
                return answers.get(timeout=TIMEOUT)
            finally:
                os.killpg(browser.pid, signal.SIGKILL)
                server.shutdown()
