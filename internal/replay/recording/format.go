package recording

import (
	"errors"
	"regexp"
)

// sniffBytes is how much of a file's start tells its format.
const sniffBytes = 1024

type format int

const (
	// unknownFormat is read as dispatches whose first line may be malformed.
	unknownFormat format = iota
	dispatchFormat
	exportFormat
	csvFormat
	htmlFormat
	plainFormat
)

var openings = map[format]*regexp.Regexp{
	dispatchFormat: regexp.MustCompile(`^\s*\{\s*"(t|d|s|op)"`),
	exportFormat:   regexp.MustCompile(`(?i)^\s*\{\s*("(guild|channel|dateRange)"\s*:\s*\{|"messages"\s*:\s*\[|"(exportedAt|messageCount)")`),
	csvFormat:      regexp.MustCompile(`(?i)^\s*(sep=.\s*)?"?Author(ID)?"?\s*[,;\t]`),
	htmlFormat:     regexp.MustCompile(`(?i)^\s*<(!doctype html|html lang)`),
	plainFormat:    regexp.MustCompile(`^\s*={10,}\s+Guild:`),
}

func sniff(head []byte) format {
	for kind, opening := range openings {
		if opening.Match(head) {
			return kind
		}
	}
	return unknownFormat
}

// refusal says why a format cannot be replayed, or is nil.
func (f format) refusal() error {
	const remedy = ": export the channel again as JSON (DiscordChatExporter's -f Json)"
	switch f {
	case csvFormat:
		return errors.New("a CSV export lacks message ids" + remedy)
	case htmlFormat:
		return errors.New("an HTML export is made for reading, and cannot be replayed" + remedy)
	case plainFormat:
		return errors.New("a plain-text export lacks message and user ids" + remedy)
	default:
		return nil
	}
}
