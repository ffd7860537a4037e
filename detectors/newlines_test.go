package detectors

import "testing"

func TestBlankLinesCount(t *testing.T) {
	under(t, "newlines", with{"lines": 4}).says("a\n\nb").passes().says("a\n\n\nb").isCaught("4 lines")
}
