"""The data dictionary, from the contracts: `python -m seaplume.outputs.dictionary`."""

from seaplume.machinery.contracts import Column, Contract, contract, table_names

INTRODUCTION = """\
# Data dictionary

Generated from `data_contracts/` by `make docs`. Each public table is Parquet under `DIR/<table>/`:

```sql
SELECT * FROM read_parquet('DIR/emissions_by_port/**/*.parquet', hive_partitioning = true)
```

Times are UTC. Later releases may add tables, columns and values, and keep the public tables'
present ones. Working tables lie in `DIR/.working/`. They are there to be looked at, and may change.
Read them with `Inventory.table`, since a large file packs columns into integers: `lon x100000` is
the longitude times 100,000, and `time_utc s` is Unix time.
"""


def data_dictionary() -> str:
    contracts = [contract(table) for table in table_names()]
    facts = contract("emissions").columns
    masses = [column for column in facts if column.name.endswith(("_kg", "_kwh"))]
    parts = [INTRODUCTION, "## Masses\n\nThe same in every table that has them.\n", _rows(masses)]
    for title, public in (("Public tables", True), ("Working tables", False)):
        parts.append(f"## {title}\n")
        parts += [_table(each, masses) for each in contracts if each.public == public]
    return "\n".join(parts)


def _table(terms: Contract, masses: list[Column]) -> str:
    notes = [terms.purpose]
    for label, names in (("Partitioned by", terms.partitions), ("Key:", terms.key)):
        notes += [f"{label} {_code(names)}."] if names else []
    has_masses = set(masses) <= set(terms.columns)
    notes += ["It also has the [masses](#masses)."] if has_masses else []
    columns = [column for column in terms.columns if not (has_masses and column in masses)]
    return f"### {terms.name}\n\n{' '.join(notes)}\n\n{_rows(columns)}"


def _rows(columns: list[Column]) -> str:
    lines = ["| column | type | unit | meaning |", "| --- | --- | --- | --- |"]
    for column in columns:
        values = f" One of {_code(column.values)}." if column.values else ""
        kind = column.sql_type.lower() + ("" if column.required else " or empty")
        lines.append(f"| `{column.name}` | {kind} | {column.unit} | {column.description}{values} |")
    return "\n".join(lines) + "\n"


def _code(names: tuple[str, ...]) -> str:
    return ", ".join(f"`{name}`" for name in names)


if __name__ == "__main__":
    print(data_dictionary(), end="")
