"""The few lines that end a build."""

from pathlib import PurePath

from seaplume.machinery.contracts import contract, table_names
from seaplume.outputs.flags import weightiest_causes
from seaplume.outputs.fleet_figures import ship_years, years
from seaplume.outputs.folder import OutputFolder
from seaplume.outputs.reconciliation import reconciliation
from seaplume.outputs.registry_to_fill import pointer_to_registry
from seaplume.outputs.report_file import FILE_NAME, is_report
from seaplume.outputs.ship_counts import ship_counts
from seaplume.progress import counted
from seaplume.text import QUANTITIES

TOTALS = ("fuel_kg", "co2_kg", "co2e_kg", "nox_kg", "sox_kg", "pm25_kg")
FLEET_FIGURES = {
    "mrv_co2_t": ("EU MRV", "t CO2"),
    "ets_t": ("EU ETS", "allowances"),
    "fueleu_t": ("FuelEU balance", "t CO2e"),
    "fueleu_eur": ("FuelEU penalty", "EUR"),
}
TOP_PORTS = 5
NOTES = 8


def summarise(inventory: OutputFolder) -> str:
    sections = [
        _scope,
        _totals,
        _top_ports,
        _national,
        _fleet,
        _rows,
        _confidence,
        _flags,
        _doubted_calls,
        _noon,
        _noon_files,
        _passed_over,
        _notes,
        _old_report,
    ]
    return "\n\n".join("\n".join(lines) for section in sections if (lines := section(inventory)))


def overview(inventory: OutputFolder) -> str:
    """For a notebook."""
    public = [t for t in table_names() if t in inventory.tables and contract(t).public]
    sections = [_scope(inventory, "Inventory"), _totals(inventory), _top_ports(inventory)]
    sections += [_confidence(inventory), [f"Public tables: {', '.join(sorted(public))}"]]
    return "\n\n".join("\n".join(lines) for lines in sections if lines)


def tonnes(kg: float) -> str:
    return f"{kg / 1000:,.{0 if abs(kg) >= 1e5 or not kg else 1 if abs(kg) >= 1e3 else 3}f} t"


def _share(part: float, whole: float) -> str:
    return f"{100 * part / whole:.0f} %" if whole else "0 %"


def _scope(inventory: OutputFolder, start: str = "Wrote") -> list[str]:
    first, last = inventory.sql("SELECT min(date), max(date) FROM activity_by_vessel").row(0)
    if not first:
        return [f"{start} {inventory.path}, but it is empty: no vessel has two usable pings."]
    days = f"{first}" if first == last else f"{first} to {last}"
    ships, others = ship_counts(inventory)
    return [f"{start} {inventory.path}: {counted(ships, 'vessel')}, {days} (UTC)", *others]


def _totals(inventory: OutputFolder) -> list[str]:
    totals = inventory.table("emissions_by_eca")
    ranges = inventory.sql("SELECT quantity, p2_5, p97_5 FROM uncertainty WHERE scope = 'total'")
    range_of = {
        name: f"  {tonnes(low)[:-2]} to {tonnes(high)}" for name, low, high in ranges.rows()
    }
    return ["Totals, with their 95 % range"] + [
        f"  {QUANTITIES[name]:<6}{tonnes(float(totals[name].sum())):>16}{range_of.get(name, '')}"
        for name in TOTALS
    ]


def _national(inventory: OutputFolder) -> list[str]:
    rows = reconciliation(inventory)["line", "co2_kg"].rows()
    heading = f"National inventory of {inventory.manifest['settings']['country']}, CO2"
    return [heading, *(f"  {line:<44}{tonnes(kg):>14}" for line, kg in rows)] if rows else []


def _fleet(inventory: OutputFolder) -> list[str]:
    """The last year, which is the one to be filed."""
    lines = []
    for year in years(ship_years(inventory)).tail(1).to_dicts():
        for name, (words, unit) in FLEET_FIGURES.items():
            lacking = year[f"{name}_lacking"]
            if year[name] is not None:
                without = f"  without {counted(lacking, 'ship')} not known" if lacking else ""
                lines.append(f"  {words:<20}{year[name]:>12,.0f} {unit}{without}")
        ships, covered = counted(year["ships"], "ship"), _share(year["year_covered"], 1)
        lines[:0] = [f"Fleet of {ships}, over {covered} of {year['year']}"] * bool(lines)
    return lines


def _top_ports(inventory: OutputFolder) -> list[str]:
    ports = inventory.sql(
        "SELECT port, port_name, sum(co2_kg) AS co2 FROM emissions_by_port"
        " WHERE port NOT IN ('none', 'unlocated')"
        f" GROUP BY ALL ORDER BY co2 DESC, port LIMIT {TOP_PORTS}"
    )
    lines = [f"  {code:<6}{tonnes(kg):>16}  {name or ''}" for code, name, kg in ports.rows()]
    return ["Top ports by CO2", *lines] if lines else []


def _rows(inventory: OutputFolder) -> list[str]:
    read = sum(source["rows_read"] for source in inventory.manifest["inputs"])
    reasons = inventory.sql(
        "SELECT reason, count(*) AS n FROM rejects GROUP BY reason ORDER BY n DESC, reason"
    )
    lines = [f"  {reason:<20}{rows:>12,}" for reason, rows in reasons.rows()]
    return [f"Rows: {read:,} read, {reasons['n'].sum():,} rejected", *lines]


def _confidence(inventory: OutputFolder) -> list[str]:
    sums = inventory.sql(
        """
        SELECT
            sum(co2_kg),
            sum(co2_kg) FILTER (particulars_guessed),
            sum(co2_kg) FILTER (length_m_source = 'typical'),
            sum(co2_kg) FILTER (track_basis <> 'observed'),
            sum(co2_kg) FILTER (track_basis <> 'observed' AND fuel_basis = 'reported'),
            (SELECT sum(hours) FROM activity_by_vessel),
            (SELECT sum(hours) FROM activity_by_vessel WHERE track_basis = 'unobserved')
        FROM emissions_by_vessel JOIN vessels USING (vessel_id)
        """
    )
    co2, guessed, unsized, filled, reported, hours, unobserved = sums.fill_null(0).row(0)
    return [
        f"CO2 resting on guessed particulars: {_share(guessed, co2)}"
        + (f" ({_share(unsized, co2)} on ships of unknown size)" if unsized else ""),
        *pointer_to_registry(inventory),
        f"CO2 in filled gaps: {_share(filled, co2)}"
        + f" ({_share(reported, co2)} is reported fuel, of which only the place is estimated)"
        * bool(reported),
        f"Unobserved, so not estimated: {unobserved:,.0f} of {hours:,.0f} vessel-hours",
    ]


def _doubted_calls(inventory: OutputFolder) -> list[str]:
    calls = inventory.sql("SELECT count(doubt) FROM port_calls").item()
    remedy = "See doubt in port_calls; your list of calls can say why a ship stopped."
    told = f"{counted(calls, 'port call')} may have been for repairs, bunkers or lay-up. {remedy}"
    return [told] if calls else []


def _flags(inventory: OutputFolder) -> list[str]:
    lines = [
        f"  {row['cause']:<22}{tonnes(row['co2_kg']):>12}  {counted(row['vessels'], 'vessel')},"
        f" {row['hours']:,.0f} h, {row['action'].replace('_', ' ')}"
        for row in weightiest_causes(inventory)
    ]
    if not lines:
        return []
    clocks, vessels = inventory.sql(
        "SELECT mode(detail ORDER BY detail), count(DISTINCT vessel_id) FROM track_flags"
        " WHERE cause = 'clock_offset'"
    ).row(0)
    if vessels:
        lines.append(
            f"Clocks differ for {counted(vessels, 'vessel')}. {clocks} Correct the feed if you can,"
            " since ships that shuttle or hardly move are cleaned only in part."
        )
    return ["Doubts that bear on the most CO2 (all are in track_flags)", *lines]


def _noon(inventory: OutputFolder) -> list[str]:
    reports = inventory.table("noon_reports")
    if reports.is_empty():
        return []
    by_basis = inventory.sql(
        "SELECT fuel_basis, sum(fuel_kg) AS kg FROM emissions_by_vessel GROUP BY 1 ORDER BY 1 DESC"
    )
    unlocated = inventory.table("emissions_by_eca").filter(eca="unlocated")["fuel_kg"].sum()
    doubted = reports.filter(sound=False)
    doubted_t = doubted["fuel_t"].sum()
    set_aside = f" in place of their {doubted_t:,.1f} t" * bool(doubted_t)
    flags = counted(inventory.table("noon_flags").height, "flag")
    lines = [
        f"Noon reports: {reports.height:,} read, {doubted.height:,} in doubt and so"
        f" modelled{set_aside}; {flags} in noon_flags",
        *(f"  {basis + ' fuel':<20}{tonnes(kg):>12}" for basis, kg in by_basis.rows()),
        *([f"  {'of all, unlocated':<20}{tonnes(float(unlocated)):>12}"] if unlocated else []),
    ]
    clocks = inventory.sql(
        "SELECT vessel_id, median(position_offset_nm), median(clock_offset_h) AS hours"
        " FROM fuel_reconciliation WHERE track_distance_nm > 50"
        " GROUP BY 1 HAVING count(clock_offset_h) >= 2 AND abs(hours) >= 0.75 ORDER BY 1"
    )
    return lines + [
        f"Vessel {vessel}: reported positions are {miles:.0f} nm off the AIS track and fit it"
        f" {abs(hours):.1f} h {'earlier' if hours > 0 else 'later'}. If the times are local, set"
        " utc_offset_h in a mapping file."
        for vessel, miles, hours in clocks.rows()[:NOTES]
    ]


def _noon_files(inventory: OutputFolder) -> list[str]:
    if "noon_files" not in inventory.tables or inventory.table("noon_files").is_empty():
        return []
    templates = inventory.sql(
        "SELECT template, count(*) AS files, count(*) FILTER (verdict = 'proved') FROM noon_files"
        " GROUP BY 1 ORDER BY files DESC, template"
    ).rows()
    ships = inventory.sql(
        "SELECT ship, ship_from, count(*) FROM noon_files WHERE ship IS NOT NULL GROUP BY ALL"
        " ORDER BY ALL"
    ).rows()
    by_template = [
        f"  {counted(files, 'file')} like {PurePath(first).name}:"
        f" {proved:,} proved, {files - proved:,} plausible"
        for first, files, proved in templates
    ]
    by_ship = [
        f"  {ship}: {counted(files, 'file')}, by the {source.replace('_', ' ')}"
        for ship, source, files in ships
    ]
    sections = {f"Templates: {len(templates):,}": by_template, "Ships that no file names": by_ship}
    return [
        line
        for heading, lines in sections.items()
        for line in [heading] * bool(lines)
        + lines[:NOTES]
        + [f"  ... and {len(lines) - NOTES} more in noon_files"] * (len(lines) > NOTES)
    ]


def _passed_over(inventory: OutputFolder) -> list[str]:
    files = inventory.table("noon_flags").filter(cause="file_not_read")["file"].sort()
    lines = [f"Passed over {file}: it has no noon reports or bunker notes" for file in files]
    more = [f"... and {len(lines) - NOTES} more in noon_flags"] if len(lines) > NOTES else []
    return lines[:NOTES] + more


def _notes(inventory: OutputFolder) -> list[str]:
    manifest = inventory.manifest
    skipped = [f"Skipped {each['file']}: {each['cause']}" for each in manifest["skipped"]]
    flags = [f"Note, {s['file']}: {flag}" for s in manifest["inputs"] for flag in s["flags"]]
    more = [f"... and {len(flags) - NOTES} more in manifest.json"] if len(flags) > NOTES else []
    return skipped + flags[:NOTES] + more


def _old_report(inventory: OutputFolder) -> list[str]:
    report = inventory.path / FILE_NAME
    files = (inventory.path / name for name in inventory.manifest["files"])
    if is_report(report) and report.stat().st_mtime < max(file.stat().st_mtime for file in files):
        return [f"{report} shows an earlier build. `seaplume report` writes it again."]
    return []
