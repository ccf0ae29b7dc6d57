from reference import DATA
from support import run


def test_the_committed_table_verifies():
    done = run("verify", DATA)
    assert (done.returncode, done.stdout, done.stderr) == (0, "836 of 836 records verified\n", "")
