"""The smallest table of events, for the tests of the reader."""

HEADER = "event,time,longitude,latitude,depth_m,mw\n"
ROW = "a,2020-01-01T00:00:07.31,8,47,4000,2.0\n"


def said(catalogue):
    return " ".join(catalogue.notes)
