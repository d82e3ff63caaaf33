"""A port on this computer that files can name, to show that nothing calls it."""

import socket
import threading
from contextlib import suppress


class Listener:
    def __enter__(self):
        self.server = socket.create_server(("127.0.0.1", 0))
        self.address = "{}:{}".format(*self.server.getsockname())
        self.calls = 0
        self.thread = threading.Thread(target=self.hang_up_on_callers)
        self.thread.start()
        return self

    def hang_up_on_callers(self):
        with suppress(OSError):
            while True:
                caller, _ = self.server.accept()
                self.calls += 1
                caller.close()

    def count_calls(self):
        """Calls once itself and waits for the answer, so that every earlier call has been counted."""
        with socket.create_connection(self.server.getsockname()) as own:
            own.recv(1)
        self.calls -= 1
        return self.calls

    def __exit__(self, *_):
        self.server.shutdown(socket.SHUT_RDWR)
        self.thread.join()
        self.server.close()
