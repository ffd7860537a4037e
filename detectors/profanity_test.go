package detectors

import "testing"

func TestProfanityIsSeenThroughMarkdown(t *testing.T) {
	under(t, "profanity", nil).says("a classic from Scunthorpe").passes().
		edits(0, "oh S||H||IT").isCaught("a word of the profanity list")
}
