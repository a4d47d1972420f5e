"""Picks in a catalogue, beside its events, and in a table of their own."""

import pytest
from event_tables import HEADER, ROW, said
from tiny_network import ORIGIN, earthquake

from tremorline.errors import InputError


def test_picks_beside_the_events(read):
    rows = [f"{ROW[:-1]},{name},2020-01-01T00:00:09,{s}\n" for name, s in (("A", ""), ("XX.B", ""))]
    found = read(HEADER[:-1] + ",station,p_time,s_time\n" + "".join(rows))
    assert [(p.network, p.station, p.phase) for p in found.events()[0].picks] == [
        ("", "A", "P"),
        ("XX", "B", "P"),
    ]
    assert not found.notes


def test_a_table_of_picks_comes_before_the_catalogue_s(read, tmp_path):
    path, header = tmp_path / "picks.csv", "event,station,phase,time,weight\n"
    rows = ("quake,XX.A.01,Sg,{},1", "quake,A,P,{},0", "quake,A,PmP,{},1", "lost,A,P,{},1")
    path.write_text(header + "\n".join(row.format(ORIGIN + 3) for row in rows))
    event = earthquake("quake")
    found = read([event], picks=path)
    first, *others = found.events()[0].picks
    assert (first.phase, first.time, first.location) == ("S", (ORIGIN + 3).timestamp, "01")
    assert len(others) == len(event.picks)
    assert "weight 0" in said(found) and "no event of the catalogue (1 event): lost" in said(found)
    with pytest.raises(InputError, match="names no event"):
        read([earthquake("other")], picks=path)
