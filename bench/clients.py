"""Three ways to the same pyright, each asked about one call of one function."""

import json
import logging
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from product import Product
from sextant.v1 import diagnostics_pb2, diagnostics_pb2_grpc, navigation_pb2, navigation_pb2_grpc

NAME = "bench_total"
CALLER = f"from bench_library import {NAME}\n\n{NAME}(1)\n"


@dataclass
class Probe:
    """Two files that are added to a project, so that the right answers are known."""

    root: Path
    folder: Path

    @classmethod
    def plant(cls, root: Path) -> "Probe":
        probe = cls(root, root / "src" if (root / "src").is_dir() else root)
        (probe.folder / "bench_library.py").write_text(f"def {NAME}(count: int) -> int:\n    return count\n")
        probe.caller.write_text(CALLER)
        return probe

    @property
    def caller(self) -> Path:
        return self.folder / "bench_caller.py"

    @property
    def path(self) -> str:
        return str(self.caller.relative_to(self.root))


class Client(Protocol):
    """Each answer is reduced to what is checked: a count, or whether the name is there."""

    def hover(self) -> bool: ...
    def definition(self) -> int: ...
    def references(self) -> int: ...
    def error_lines(self, path: str) -> list[int]: ...
    def close(self) -> None: ...


class ThroughSextant:
    def __init__(self, sextant: Product, probe: Probe) -> None:
        self.channel = sextant.connect()
        self.navigation = navigation_pb2_grpc.NavigationServiceStub(self.channel)
        self.diagnostics = diagnostics_pb2_grpc.DiagnosticsServiceStub(self.channel)
        self.probe = probe
        self.about = {"workspace": str(probe.root), "target": navigation_pb2.Target(path=probe.path, line=3, column=1)}

    def hover(self) -> bool:
        return NAME in self.navigation.Hover(navigation_pb2.HoverRequest(**self.about)).markdown

    def definition(self) -> int:
        return len(self.navigation.Definition(navigation_pb2.DefinitionRequest(**self.about)).locations)

    def references(self) -> int:
        answer = self.navigation.References(navigation_pb2.ReferencesRequest(**self.about), timeout=600)
        return len(answer.locations) if answer.provenance.complete else -1

    def error_lines(self, path: str) -> list[int]:
        request = diagnostics_pb2.DiagnosticsRequest(workspace=str(self.probe.root), paths=[path])
        return [found.line for found in self.diagnostics.Diagnostics(request).diagnostics if found.severity == diagnostics_pb2.SEVERITY_ERROR]

    def nothing(self) -> None:
        """A health check: what gRPC itself costs."""
        self.channel.unary_unary("/grpc.health.v1.Health/Check")(b"")

    def close(self) -> None:
        self.channel.close()


class Bare:
    """The floor: it is told of the edit, and does nothing that a right answer does not need."""

    def __init__(self, sextant: Product, probe: Probe) -> None:
        self.server = subprocess.Popen([sextant.pyright, "--stdio"], cwd=probe.root, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.probe, self.count, self.enumerated = probe, 0, False
        self.opened: set[Path] = set()
        self.at = {"textDocument": {"uri": probe.caller.as_uri()}, "position": {"line": 2, "character": 0}}
        capabilities = {"textDocument": {"diagnostic": {"dynamicRegistration": True}, "hover": {"contentFormat": ["markdown"]}}}
        folders = [{"uri": probe.root.as_uri(), "name": "bench"}]
        self.ask("initialize", {"processId": None, "rootUri": probe.root.as_uri(), "workspaceFolders": folders, "capabilities": capabilities})
        self.send(method="initialized", params={})
        self.send(method="workspace/didChangeConfiguration", params={"settings": {"python": {"analysis": {"autoSearchPaths": True}}}})
        self.open(probe.caller)
        while not self.enumerated:
            self.receive()

    def hover(self) -> bool:
        return NAME in self.ask("textDocument/hover", self.at)["contents"]["value"]

    def definition(self) -> int:
        return len(self.ask("textDocument/definition", self.at))

    def references(self) -> int:
        return len(self.ask("textDocument/references", {**self.at, "context": {"includeDeclaration": True}}))

    def error_lines(self, path: str) -> list[int]:
        file = self.probe.root / path
        document = {"uri": file.as_uri(), "version": self.count}
        if file in self.opened:
            self.send(method="textDocument/didChange", params={"textDocument": document, "contentChanges": [{"text": file.read_text()}]})
        else:
            self.open(file)
        return errors(self.ask("textDocument/diagnostic", {"textDocument": {"uri": file.as_uri()}})["items"])

    def open(self, file: Path) -> None:
        self.opened.add(file)
        self.send(method="textDocument/didOpen", params={"textDocument": {"uri": file.as_uri(), "languageId": "python", "version": 0, "text": file.read_text()}})

    def close(self) -> None:
        self.server.kill()
        self.server.wait()

    def ask(self, method: str, params: dict[str, Any]) -> Any:
        self.count += 1
        self.send(id=self.count, method=method, params=params)
        while "method" in (message := self.receive()):
            pass
        return message["result"]

    def send(self, **message: Any) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> dict[str, Any]:
        assert self.server.stdout
        length = int(self.server.stdout.readline().split(b":")[1])
        message: dict[str, Any] = json.loads(self.server.stdout.read(length + 2))
        if "method" in message and "id" in message:
            self.send(id=message["id"], result=None)
        if message.get("method") == "window/logMessage" and message["params"]["message"].startswith("Found "):
            self.enumerated = True
        return message


class Serena:
    """Serena's own LSP layer, called in-process: without the cost of its MCP server."""

    def __init__(self, sextant: Product, probe: Probe) -> None:
        from solidlsp import SolidLanguageServer
        from solidlsp.ls_config import LanguageServerConfig, LanguageServerId
        from solidlsp.settings import SolidLSPSettings

        logging.disable(logging.ERROR)
        data = str(sextant.scratch / "serena")
        settings = SolidLSPSettings(data, data, {LanguageServerId.PYTHON: {"ls_path": sextant.pyright}})
        self.server = SolidLanguageServer.create(LanguageServerConfig(LanguageServerId.PYTHON), str(probe.root), solidlsp_settings=settings).start()
        self.at = (probe.path, 2, 0)

    def hover(self) -> bool:
        return NAME in str(self.server.request_hover(*self.at))

    def definition(self) -> int:
        return len(self.server.request_definition(*self.at))

    def references(self) -> int:
        return len(self.server.request_references(*self.at)) + 1  # It leaves out the declaration.

    def error_lines(self, path: str) -> list[int]:
        return errors(self.server.request_text_document_diagnostics(path))

    def close(self) -> None:
        self.server.stop()


def errors(diagnostics: list[Any]) -> list[int]:
    return [found["range"]["start"]["line"] + 1 for found in diagnostics if found["severity"] == 1]
