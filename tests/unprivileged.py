"""Running a program so that read-only files and folders hold for it, even if the tests run as root."""

import os

# What goes before the command. Root keeps its name, and with that its way to the build folder.
UNPRIVILEGED = (
    ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] if os.geteuid() == 0 else []
)
