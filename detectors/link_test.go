package detectors

import "testing"

const notAllowed = "a link that is not on the allow list"

func TestOnlyAllowedLinksPass(t *testing.T) {
	under(t, "link", nil).says("ok. me too").passes().says("https://docs.allowed.example/a").passes().
		says("https://allowed.example https://notallowed.example").isCaught(notAllowed)
}

func TestOwnInvitesPassAndHideNoOtherLink(t *testing.T) {
	under(t, "link", nil).invites("https://discord.gg/ours", false).passes().
		invites("https://discord.gg/theirs", true).isCaught(notAllowed).
		invites("https://discord.gg/ours https://a.example", false).isCaught(notAllowed)
}
