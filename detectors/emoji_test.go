package detectors

import "testing"

func TestCustomAndUnicodeEmojiAddUp(t *testing.T) {
	under(t, "emoji", with{"emoji": 3}).says("👨‍👩‍👧 <:pog:1>").passes().says("👨‍👩‍👧 <:pog:1> 🇯🇵").isCaught("3 emoji")
}
