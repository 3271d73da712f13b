import gzip

import pytest

from netlp.core.files import write_chunks


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    def failing():
        yield b"half"
        raise KeyboardInterrupt

    (tmp_path / "model.lp").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_chunks(tmp_path / "model.lp", failing())
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("model.lp", "old")]


def test_a_write_follows_a_link_and_keeps_the_permissions(tmp_path):
    (tmp_path / "real.gz").touch(mode=0o640)
    (tmp_path / "link.gz").symlink_to(tmp_path / "real.gz")
    write_chunks(tmp_path / "link.gz", [b"one ", b"two"])
    assert gzip.decompress((tmp_path / "real.gz").read_bytes()) == b"one two"
    assert (tmp_path / "real.gz").stat().st_mode & 0o777 == 0o640
