package detectors

import "testing"

func TestCapitalsFiresAtItsShareAndLength(t *testing.T) {
	under(t, "capitals", with{"min_length": 10}).says("ABCDEFGHI!").passes().says("ABCDEFghij").passes().
		says("ABCDEFGhij").isCaught("70% capitals in 10 letters")
}
