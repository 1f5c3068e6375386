"""A decoded JSON document whose mistakes are reported with their line and JSON path."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, cast

from jsonschema import Draft202012Validator, ValidationError, validators

from libcqasm.base import json_positions
from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.gate_defs import GATE_DEFS
from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import Source, Span

JsonPath = Sequence[str | int]


def _items(validator: Any, rules: Any, instance: Any, schema: Any) -> Iterator[ValidationError]:
    """A list that is too long is refused as a whole, since checking each item would take long."""
    if not isinstance(instance, list) or len(instance) <= schema.get("maxItems", len(instance)):
        yield from Draft202012Validator.VALIDATORS["items"](validator, rules, instance, schema)


_Validator = validators.extend(Draft202012Validator, {"items": _items})  # type: ignore[no-untyped-call]


class MemberError(Exception):
    """An error in one key of the object that `JsonFile.at` names."""

    def __init__(self, key: str, error: CompileError) -> None:
        self.key, self.error = key, error


class JsonFile:
    """`document` is the value that stands at `root` in the text of `source`."""

    def __init__(
        self, source: Source, document: Any, reporter: Reporter, root: JsonPath = ()
    ) -> None:
        self.source, self.document = source, document
        self._root, self._reporter = root, reporter

    def error(self, error: CompileError, path: JsonPath) -> None:
        """Report an error in the value at `path`."""
        self._reporter.error(self._place(error, path))

    def warn(self, warning: CompileError, path: JsonPath) -> None:
        """Report a warning about the value at `path`."""
        self._reporter.warn(self._place(warning, path))

    @contextmanager
    def at(self, *path: str | int) -> Iterator[None]:
        """Report an error that the block raises at this path, and go on after the block."""
        try:
            yield
        except MemberError as inner:
            self.error(inner.error, (*path, inner.key))
        except CompileError as error:
            self.error(error, path)

    def validate(self, schema_name: str) -> None:
        """Raise `CqasmError` with all that breaks a schema of `gate_defs/`."""
        schema = json.loads((GATE_DEFS / schema_name).read_bytes())
        for problem in _Validator(schema).iter_errors(self.document):
            self._report(problem)
        self._reporter.check()

    def _report(self, problem: ValidationError) -> None:
        path, rules = list(problem.absolute_path), cast(Mapping[str, Any], problem.schema)
        if problem.validator == "additionalProperties":
            for key in sorted(set(cast(Any, problem.instance)) - set(rules["properties"])):
                hint = did_you_mean(key, rules["properties"])
                self.error(CompileError("unknown key", hint=hint), [*path, key])
        elif "propertyNames" in problem.schema_path and "description" in rules:
            error = CompileError(f"a key here is {rules['description']}")
            self.error(error, [*path, str(problem.instance)])
        elif problem.validator == "maxItems":
            found, most = len(cast(Any, problem.instance)), rules["maxItems"]
            self.error(
                CompileError(f"this list has {found:,} items, and the limit is {most}"), path
            )
        else:
            message = problem.message
            shortened = message if len(message) < 160 else f"{message[:60]} ... {message[-80:]}"
            self.error(CompileError(shortened), path)

    def _place(self, error: CompileError, path: JsonPath) -> CompileError:
        path = [*self._root, *path]
        span = Span(self.source, *json_positions.find(self.source.text, path))
        steps = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)
        return CompileError(f"${steps}: {error.message}", span, error.hint)
