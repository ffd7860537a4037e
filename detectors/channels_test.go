package detectors

import (
	"testing"
	"time"
)

func TestChannelsFiresAtItsCountAndTime(t *testing.T) {
	under(t, "channels", nil).tours(varied(5)...).says("the fifth again").passes().
		waits(12 * time.Second).tours("sixth").isCaught("6 channels in 12.0s")
	under(t, "channels", nil).tours(varied(5)...).waits(12*time.Second + ms).tours("sixth").passes()
}

func TestTimingRulesNeedNoContent(t *testing.T) {
	if bind(t, "channels", nil).ReadsContent || bind(t, "rate", nil).ReadsContent {
		t.Error("a timing rule asks for the Message Content intent")
	}
}
