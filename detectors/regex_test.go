package detectors

import "testing"

func TestRegexSeesWrittenAndNormalisedText(t *testing.T) {
	const caught = "a match for the rule's expression"
	under(t, "regex", with{"pattern": `^BUY`}).says("buy").passes().says("BUY").isCaught(caught)
	under(t, "regex", with{"pattern": `buy now`}).says("**BUY** n\u200bow").isCaught(caught)
}

func TestAnEmptyPatternOrTextNeverMatches(t *testing.T) {
	under(t, "regex", nil).says("anything").passes()
	under(t, "regex", with{"pattern": `^$`}).says("").passes().says("<@1>").passes()
}
