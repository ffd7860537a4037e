package detectors

import (
	"testing"
	"time"
)

func TestTheThirdInARowOffendsHoweverLate(t *testing.T) {
	under(t, "consecutive", nil).says("other").tours("hi", "hi").passes().
		waits(500*time.Hour).says("hi").isCaught("3 identical messages in a row").blaming(1, 2, 3)
}

func TestOtherTextRestartsTheRow(t *testing.T) {
	under(t, "consecutive", nil).says("hi", "hi", "Hi", "hi", "hi").passes().says("", "", "").passes()
}
