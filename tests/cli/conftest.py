import pytest

from ..support import siunits


@pytest.fixture
def check(tmp_path):
    def invoke(*arguments, files=(), **options):
        for name, content in dict(files).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_bytes(
                content if isinstance(content, bytes) else content.encode()
            )
        return siunits("check", *arguments, cwd=tmp_path, **options)

    return invoke
