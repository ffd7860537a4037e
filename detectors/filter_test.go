package detectors

import "testing"

func TestFilterKnowsTheGuildsWordsAndExpressions(t *testing.T) {
	under(t, "filter", nil).says("pineapple pizzas at 555-0100").passes().
		says("PINEAPPLE *pizza*!").isCaught("a word of the server's filter").
		says("call ５５５５-0100").isCaught("a match for an expression of the server's filter")
}
