import pytest
from obspy.core.event import Catalog

from tremorline.io.events.reader import read_catalogue


@pytest.fixture
def read(tmp_path):
    def read(content, form="QUAKEML", **options):
        path = tmp_path / "events"
        if isinstance(content, str):
            path.write_text(content)
        else:
            Catalog(content).write(str(path), form)
        return read_catalogue(path, **options)

    return read
