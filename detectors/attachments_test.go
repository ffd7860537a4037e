package detectors

import (
	"testing"
	"time"
)

func TestAttachmentsInOneMessage(t *testing.T) {
	file := picture("a", 1)
	under(t, "attachments", with{"attachments": 3}).uploads(file, file).uploads(file, file).passes().
		uploads(file, file, file).isCaught("3 attachments").blaming(2)
}

func TestAttachmentsAddUpOverMessages(t *testing.T) {
	file, rule := picture("a", 1), with{"attachments": 3, "within": 10 * time.Second}
	under(t, "attachments", rule).uploads(file, file).edits(0, "caption").passes().says("more").
		waits(10*time.Second-ms).uploads(file).isCaught("3 attachments in 10.0s").blaming(0, 2)
	under(t, "attachments", rule).uploads(file, file).waits(10*time.Second + ms).uploads(file).passes()
}
