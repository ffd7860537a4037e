package detectors

import (
	"testing"
	"time"
)

func TestTheFourthCopyOffendsHoweverLate(t *testing.T) {
	under(t, "duplicates", nil).tours(times(3, "hi")...).passes().
		waits(500 * time.Hour).says("hi").isCaught("4 duplicates").blaming(3)
}

func TestDuplicatesLooksAtTheLastTen(t *testing.T) {
	under(t, "duplicates", nil).says(times(3, "hi")...).says(varied(6)...).says("hi").isCaught("4 duplicates")
	under(t, "duplicates", nil).says(times(3, "hi")...).says(varied(7)...).says("hi").passes()
}

func TestDuplicatesAreExactAndNeverEmptyOrEdited(t *testing.T) {
	under(t, "duplicates", nil).says("hi", "hi", "hi", "Hi").passes().says("hi ").passes().edits(3, "hi").passes()
	under(t, "duplicates", nil).says(times(5, "")...).passes()
}
