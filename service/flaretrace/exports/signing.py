"""Ed25519 signatures over the RFC 8785 bytes of a document. Keys and signatures are written in base64."""

import base64
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey
from typing_extensions import TypedDict

from flaretrace.errors import SetupError
from flaretrace.settings import Settings

ALGORITHM = "Ed25519"


class Signed(TypedDict):
    algorithm: str
    public_key: str
    signature: str


@dataclass(frozen=True)
class Signer:
    key: Ed25519PrivateKey | None = None
    earlier: Collection[str] = ()
    """Public keys whose signatures still count."""
    required: bool = False

    @cached_property
    def public_key(self) -> str | None:
        return _text(self.key.public_key().public_bytes_raw()) if self.key else None

    @property
    def trusted(self) -> list[str]:
        return list(dict.fromkeys(filter(None, (self.public_key, *self.earlier))))

    def sign(self, message: bytes) -> Signed | None:
        if self.key is None or self.public_key is None:
            return None
        return Signed(algorithm=ALGORITHM, public_key=self.public_key, signature=_text(self.key.sign(message)))

    def fault(self, message: bytes, signatures: Collection[Signed]) -> str | None:
        if not all(holds(signed, message) for signed in signatures):
            return "its signature does not fit"
        if self.trusted and signatures and not any(signed["public_key"] in self.trusted for signed in signatures):
            return "it is signed by a key that is not in FLARETRACE_TRUSTED_KEYS"
        return "it is not signed" if self.required and not signatures else None


def signer_of(settings: Settings) -> Signer:
    if settings.require_signatures and not settings.signing_key_file:
        raise SetupError("FLARETRACE_REQUIRE_SIGNATURES needs FLARETRACE_SIGNING_KEY_FILE.")
    key = read_key(settings.signing_key_file) if settings.signing_key_file else None
    return Signer(key, public_keys(settings.trusted_keys), settings.require_signatures)


def holds(signed: Signed, message: bytes) -> bool:
    try:
        key = Ed25519PublicKey.from_public_bytes(base64.b64decode(signed["public_key"], validate=True))
        key.verify(base64.b64decode(signed["signature"], validate=True), message)
    except (InvalidSignature, ValueError, TypeError):
        return False
    return True


def new_key() -> bytes:
    form = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    return Ed25519PrivateKey.generate().private_bytes(*form)


def read_key(path: Path) -> Ed25519PrivateKey:
    try:
        key = serialization.load_pem_private_key(path.read_bytes(), None)
    except (OSError, ValueError, TypeError, UnsupportedAlgorithm):
        key = None
    if not isinstance(key, Ed25519PrivateKey):
        raise SetupError(
            f"{path} must be an Ed25519 key in PEM, without a password. Make one with `flaretrace signing-key`."
        )
    return key


def public_keys(texts: Iterable[str]) -> list[str]:
    """Each in base64 or in PEM."""
    return [_public_key(text.strip()) for text in texts]


def _public_key(text: str) -> str:
    try:
        if text.startswith("-----"):
            key = serialization.load_pem_public_key(text.encode())
        else:
            key = Ed25519PublicKey.from_public_bytes(base64.b64decode(text, validate=True))
    except (ValueError, UnsupportedAlgorithm):
        key = None
    if not isinstance(key, Ed25519PublicKey):
        raise SetupError(
            "A public key must be the 44 characters that /v1/signing-keys lists, or an Ed25519 key in PEM."
        )
    return _text(key.public_bytes_raw())


def _text(data: bytes) -> str:
    return base64.b64encode(data).decode()
