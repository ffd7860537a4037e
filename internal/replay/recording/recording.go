// Package recording reads recorded chat as a stream of events.
package recording

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"iter"
	"os"

	"breakwater/internal/event"
	"breakwater/internal/textfile"
)

// Options are all optional.
type Options struct {
	// Stdin is what the path "-" reads.
	Stdin io.Reader
	// Skipped hears of each malformed line.
	Skipped func(error)
}

// Read yields the events of the files. An error is the last thing yielded.
func Read(paths []string, opts Options) iter.Seq2[event.Event, error] {
	return func(yield func(event.Event, error) bool) {
		for _, path := range paths {
			if err := readFile(path, opts, yield); err != nil {
				if err != io.EOF {
					yield(nil, err)
				}
				return
			}
		}
	}
}

func readFile(path string, opts Options, yield func(event.Event, error) bool) error {
	in := opts.Stdin
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		in = file
	}
	buffered := bufio.NewReader(in)
	in = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		var err error
		if in, err = gzip.NewReader(in); err != nil {
			return err
		}
	}
	lines := bufio.NewScanner(textfile.NewReader(in))
	lines.Buffer(nil, event.MaxFrameBytes)
	for number := 1; lines.Scan(); number++ {
		if len(bytes.TrimSpace(lines.Bytes())) == 0 {
			continue
		}
		frame, err := event.Decode(lines.Bytes())
		if err != nil && opts.Skipped != nil {
			opts.Skipped(fmt.Errorf("%s:%d: %w", path, number, err))
		}
		if frame.Event != nil && !yield(frame.Event, nil) {
			return io.EOF
		}
	}
	return lines.Err()
}
