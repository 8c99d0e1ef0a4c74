import pytest

from ..support import need, run, siunits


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


@pytest.fixture
def git(tmp_path):
    """Run git in a new repository at `tmp_path`, whose first branch is main."""
    need("git")

    def invoke(*arguments):
        author = ("-c", "user.name=test", "-c", "user.email=test@example.org")
        done = run("git", *author, *arguments, cwd=tmp_path)
        assert done.returncode == 0, done.err
        return done

    invoke("init", "--initial-branch=main")
    return invoke
