"""Deciding what each column of figures is, and what must be asked about them."""

import re
from dataclasses import replace

import numpy as np

from seaplume.readers.noon import questions
from seaplume.readers.noon.meanings import DATE_FIELDS, TIME_FIELDS
from seaplume.readers.noon.model import Flag, Header, Mapping, NoonFile, Stamp
from seaplume.readers.noon.roles.fuel_checks import FuelChecks
from seaplume.readers.noon.roles.fuel_leaps import FuelLeaps
from seaplume.readers.noon.roles.fuel_sums import FuelSums
from seaplume.readers.noon.roles.named_fuel import NamedFuel
from seaplume.readers.noon.roles.search import RIVAL_MARGIN, Proposal, Reading, search
from seaplume.readers.noon.roles.series import Series
from seaplume.readers.noon.roles.unnamed_fuel import UnnamedFuel
from seaplume.readers.noon.roles.voyage_roles import VoyageChecks, propose_voyage
from seaplume.readers.noon.rows.columns import Columns
from seaplume.readers.noon.vocabulary import DAILY, words

# A rival matters if it changes the file's total by more than this share.
_FUEL_AT_STAKE, _DISTANCE_AT_STAKE, _FUEL_NOTED = 0.01, 0.05, 0.001


def decide_roles(guess: Columns, stamps: list[Stamp], mapping: Mapping, into: NoonFile) -> Columns:
    """Search for the voyage's columns and then, with those known, for the fuel's."""
    series, headers = Series(guess, stamps), guess.table.headers
    proposals = propose_voyage(guess, series)
    checks = VoyageChecks(series, proposals, guess.of("minutes"))
    voyage, rivals = search(proposals, checks, checks.leaps)
    checks.settle(voyage)
    miles = {r: float(np.nansum(checks.values(r, "distance"))) for r in (voyage, *rivals)}
    tonnes = _search_fuel(guess, series, mapping, voyage, into.flags)
    if not mapping.settles_fuel:
        into.questions += questions.about_rivals(series, "fuel", tonnes, _FUEL_AT_STAKE, mapping)
        into.questions += questions.about_rivals(
            series, "distance", miles, _DISTANCE_AT_STAKE, mapping
        )
    into.flags += [Flag(series.rows[0].place, *misfit) for misfit in checks.misfits(voyage)]
    chosen = {at: meaning for at, meaning in guess.chosen.items() if at not in guess.open}
    if checks.dates_are_starts(voyage) and not guess.of("start_date"):
        for at in (at for at in guess.of(*DATE_FIELDS, *TIME_FIELDS) if not chosen[at].certain):
            chosen[at] = replace(chosen[at], field=f"start_{chosen[at].field[:4]}")
    chosen = dict(
        sorted((chosen | {p.column: p.meaning for p in (*voyage, *next(iter(tonnes)))}).items())
    )
    for header in (headers[at] for at, meaning in chosen.items() if not meaning.certain):
        into.flags += _spelling_flags(header)
    return replace(guess, chosen=chosen)


def _search_fuel(
    guess: Columns, series: Series, mapping: Mapping, voyage: Reading, flags: list[Flag]
) -> dict[Reading, float]:
    """The tonnes of the best reading, and then of each rival."""
    named, headers = NamedFuel(guess, series, mapping), guess.table.headers
    unnamed = UnnamedFuel(named, guess, {p.column for p in voyage})
    roles = [(at, *role) for at in named.roles for role in named.proposals(at)]
    roles += [(at, *role) for at in unnamed.columns for role in unnamed.proposals(at)]
    proposals = [variant for role in roles for variant in named.variants(*role)]
    sums = FuelSums(series, mapping.density_t_per_m3)
    checks, leaps = FuelChecks(sums, proposals), FuelLeaps(sums, proposals)
    best, rivals = search(proposals, checks, leaps.leaps)
    points = checks.points(best)
    tonnes = {r: sums.tonnes(r) for r in (best, *rivals, *leaps.doubts(best, points))}
    flags += [Flag(series.rows[0].place, *misfit) for misfit in checks.misfits(best)]
    larger = (rival for rival in tonnes if tonnes[rival] > tonnes[best] * (1 + _FUEL_NOTED))
    unread = {p.column for rival in larger for p in sums.of(rival, "fuel") if p not in best}
    unread -= {p.column for p in sums.of(best, "fuel", "stock") if not p.meaning.is_part}
    message = "This may be fuel burnt but was not counted; if it is, name it in a mapping file."
    flags += [Flag(headers[at].place, "unread_fuel_column", message) for at in sorted(unread)]
    is_confirmed = points > RIVAL_MARGIN
    is_restated = is_confirmed and len({bool(p.meaning.engine) for p in sums.of(best, "fuel")}) > 1
    for p in sums.of(best, "fuel", "stock", "received"):
        if not p.meaning.certain and (p.meaning.is_bare or not is_restated):
            flags += _inference_flags(headers[p.column], p, is_confirmed)
    return tonnes


def _inference_flags(header: Header, proposal: Proposal, is_confirmed: bool) -> list[Flag]:
    """Where the figures said more than the header, or overturned it."""
    meaning, said, flags = proposal.meaning, words(" ".join(header.path)), []
    role, was, now = questions.described(meaning), proposal.headed_basis, meaning.basis
    is_said = "consumption" in said.tags or (said.tank and meaning.engine not in (None, "other"))
    is_inferred = not meaning.rank  # no rule of the vocabulary proposed it
    is_counter = now == "cumulative" and not said.tags & {"cumulative", "voyage"}
    if meaning.is_bare or meaning.sign < 0 or (is_inferred and not is_said):
        message = f"The header leaves it open; the figures show {role}."
        flags.append(Flag(header.place, "column_read_from_values", message))
    elif meaning.field == "fuel" and not is_confirmed:
        message = f"It was read as {role}, and nothing confirms that."
        is_guess = bool(meaning.unknown) or is_inferred or is_counter
        flags += [Flag(header.place, "fuel_not_reconciled", message)] * is_guess
    if was == "rate" or (was and now == "rate" and not DAILY.search(header.name)):
        message = f"The figures show {role}, and were read so."
        flags.append(Flag(header.place, f"{now}_not_{was}", message, was, now))
    if meaning.unit == "kg" and "kg" not in said.tags:
        message = "The whole column is in kilograms where tonnes are expected."
        flags.append(Flag(header.place, "kg_among_tonnes", message))
    return flags


def _spelling_flags(header: Header) -> list[Flag]:
    flags = []
    for wrong, right in words(" ".join(header.path)).misspelt:
        word = right.title() if wrong.title() in header.name else right
        read_as = re.sub(f"(?i){re.escape(wrong)}", word, header.name)
        message = f"'{wrong}' in the header was read as '{right}'."
        flags.append(Flag(header.place, "misspelt_header", message, header.name, read_as))
    return flags
