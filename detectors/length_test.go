package detectors

import (
	"strings"
	"testing"
)

func TestLengthFiresPastItsLimitAsAPersonCounts(t *testing.T) {
	for _, character := range []string{"a", "語", "e\u0301", "👨‍👩‍👧", "<:pog:123>"} {
		under(t, "length", nil).says(strings.Repeat(character, 500)).passes().
			edits(0, strings.Repeat(character, 501)).isCaught("501 characters").blaming(0)
	}
}
