"""Who owns each MPID, who clears for whom, and who answers for a member's credit limits."""

from bookcheck.protocol.commands import DeclareMember
from bookcheck.reference_engine.citing import implements


class Members:
    def __init__(self) -> None:
        self._declared: dict[str, DeclareMember] = {}
        self.allocated: dict[str, str] = {}
        """For each member that has allocated responsibility, the clearing member that holds it."""

    def declare(self, declaration: DeclareMember) -> None:
        self._declared[declaration.member] = declaration

    def mpids_of(self, member: str) -> tuple[str, ...]:
        return self._declared[member].mpids if member in self._declared else (member,)

    @implements("EDGX-11.10.03(b)(1)")
    def owner_of(self, mpid: str) -> str | None:
        """`None` for the name of a member that is not also an MPID."""
        for member in (*self._declared, mpid):
            if mpid in self.mpids_of(member):
                return member
        return None

    def clearing_member_of(self, member: str) -> str | None:
        return self._declared[member].clearing_member if member in self._declared else None

    @implements("EDGX-11.10.03(b)")
    def responsible_for(self, mpid: str) -> str | None:
        owner = self.owner_of(mpid)
        return owner and self.allocated.get(owner, owner)

    @implements("EDGX-11.10.03(c)")
    def may_allocate(self, member: str, to: str) -> bool:
        return to != member and to == self.clearing_member_of(member)

    @implements("EDGX-11.10.03(c)", "EDGX-11.10.03(d)", "EDGX-11.13(f)", "EDGX-21.17")
    def may_see(self, firm: str, mpid: str) -> bool:
        owner = self.owner_of(mpid)
        return owner is not None and firm in (owner, self.clearing_member_of(owner))
