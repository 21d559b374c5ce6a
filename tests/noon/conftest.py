import pytest
from noon.voyage import DAYS, table, write_csv


@pytest.fixture
def log(tmp_path):
    """Writes rows as they are, or the voyage's days under a dict of columns."""

    def write(content, name="log.csv", days=DAYS):
        rows = table(content, days) if isinstance(content, dict) else content
        return write_csv(tmp_path / name, rows)

    return write
