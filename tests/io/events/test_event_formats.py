"""The kinds of file that hold events."""

import bz2
import gzip
import lzma
import shutil
import tarfile
from pathlib import Path

import numpy as np
import obspy
import pytest
from event_tables import HEADER
from obspy.core.event import Catalog
from tiny_network import earthquake

from tremorline.errors import InputError
from tremorline.io.events.reader import read_catalogue
from tremorline.io.events.writer import MomentMagnitude, write_quakeml

OBSPY = Path(obspy.__file__).parent / "io"


def test_ids_of_a_usgs_download(read):
    ids = [f"quakeml:usgs.example/query?eventid=ok{n}&format=quakeml" for n in (1, 2)]
    events = [earthquake("a"), earthquake("b", 100)]
    events[0].resource_id, events[1].resource_id = ids
    assert list(read(events).table.event) == ["ok1", "ok2"]


@pytest.mark.parametrize(
    "name", ["cmtsolution/tests/data/CMTSOLUTION", "ndk/tests/data/multiple_events.ndk"]
)
def test_fixed_columns_are_read_as_obspy_reads_them(name):
    expected = obspy.read_events(str(OBSPY / name))
    times = sorted(event.preferred_origin().time.timestamp for event in expected)
    assert [event.time for event in read_catalogue(OBSPY / name).events()] == pytest.approx(times)


@pytest.mark.parametrize("packing", ["gz", "bz2", "xz", "zip", "tar", "CSZ", "CSV"])
def test_packed_and_binary_files(packing, tmp_path):
    (folder := tmp_path / "plain").mkdir()
    catalogue, path = Catalog([earthquake("a"), earthquake("b", 100)]), tmp_path / f"e.{packing}"
    catalogue.write(str(folder / "events.xml"), "QUAKEML")
    if packing.isupper():
        catalogue.write(str(path), packing)
    elif packing == "zip":
        shutil.make_archive(str(tmp_path / "e"), "zip", folder)
    elif packing == "tar":
        with tarfile.open(path, "w:gz") as tape:
            tape.add(folder, "plain")
    else:
        module = {"gz": gzip, "bz2": bz2, "xz": lzma}[packing]
        path.write_bytes(module.compress((folder / "events.xml").read_bytes()))
    found, expected = (read_catalogue(p).table.drop(columns="picks") for p in (path, folder))
    assert found.equals(expected)
    if packing != "CSV":
        path.write_bytes(path.read_bytes()[:-60])
        with pytest.raises(InputError, match=path.name):
            read_catalogue(path)


def test_no_events_yet(read):
    for found in (read("time,mw\n"), read(HEADER, located=True), read([])):
        assert found.events() == [] and len(found.moment_magnitudes()[0]) == 0


def test_old_quakeml_and_revisions_are_written_once_as_quakeml_1_2(tmp_path):
    (folder := tmp_path / "events").mkdir()
    shutil.copy(OBSPY / "quakeml/tests/data/neries_events.xml", folder)
    for name in ("first.xml", "second.xml"):
        Catalog([earthquake()]).write(str(folder / name), "QUAKEML")
    events = {event.id: event for event in read_catalogue(folder).events()}
    magnitudes = dict.fromkeys(events, MomentMagnitude(4, 0.1, 3, "spectra"))
    write_quakeml(folder, events, magnitudes, tmp_path / "out.xml")
    assert len(obspy.read_events(tmp_path / "out.xml")) == 4
    written = read_catalogue(tmp_path / "out.xml").table
    assert list(written.event) == list(events) and (written.mw == 4).all()


@pytest.mark.parametrize(
    "text",
    [
        "year,month,day,time\n2020,3,4,05:06:07\n",
        "time,year,month,day,hour\n2020-03-04T05:06:07,2020,3,4,5\n",
        "date,year,month,day,hour,minute,second\n2020-03-04,2020,3,4,5,6,7\n",
        "year,month,day,hour,minute,second,timezone\n2020,3,4,14,6,7,+09:00\n",
    ],
)
def test_times_in_parts(read, text):
    assert read(text).table.time.item() == np.datetime64("2020-03-04T05:06:07")
