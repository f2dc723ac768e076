"""Drops a file on a window as a file manager does, by the XDND protocol."""

from Xlib import X, display
from Xlib.protocol import event

XDND_VERSION = 5


def drop_file(display_name, window_id, path):
    """Returns once the window has taken the file."""
    server = display.Display(display_name)
    atom = server.intern_atom
    source = server.screen().root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
    source.set_selection_owner(atom("XdndSelection"), X.CurrentTime)
    target = server.create_resource_object("window", window_id)

    def send(message, *data):
        target.send_event(event.ClientMessage(window=target, client_type=atom(message), data=(32, [source.id, *data])))

    send("XdndEnter", XDND_VERSION << 24, atom("text/uri-list"), 0, 0)
    send("XdndDrop", 0, X.CurrentTime, 0, 0)
    request = server.next_event()
    target.change_property(request.property, request.target, 8, f"{path.as_uri()}\r\n".encode())
    target.send_event(event.SelectionNotify(time=request.time, requestor=target, selection=request.selection,
                                            target=request.target, property=request.property))
    assert server.next_event().client_type == atom("XdndFinished")
    server.close()
