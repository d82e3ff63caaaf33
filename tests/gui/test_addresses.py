"""The window fetches nothing that it is asked to open."""

from listener import Listener


def test_an_address_is_refused(launch):
    with Listener() as listener:
        hence = launch(f"http://{listener.address}/a.non", grid=False, environment={"no_proxy": "*"})
        hence.see("Copy the file to this computer first")
        hence.press("Close")
        hence.see_no("Could Not Open")
        hence.action("win.open-file", f"ftp://{listener.address}/a.non")
        hence.see("Copy the file to this computer first")
        assert listener.count_calls() == 0
