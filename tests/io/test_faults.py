"""Good files of every format, cut short and with memory running out."""
import samples
from probing import Case


class Faults(Case):
    def test_every_loader(self):
        samples.write_images(self.folder)
        samples.write_volumes(self.folder)
        self.assert_survive_faults([*sorted(self.folder.iterdir()), self.folder / "slices/#.png"])
