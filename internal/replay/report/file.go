package report

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"breakwater/internal/replay/recording"
)

// ownerOnly, because the report holds what people wrote.
const ownerOnly = 0o600

// File is where a report will go. It is claimed before the replay, so that a
// wrong path costs no wait, and an earlier report stays until the new one is ready.
type File struct {
	file *os.File
	// empty is set while the file is one that Claim made, with no report in it.
	empty bool
}

// Claim opens path, unless that would overwrite one of the inputs or any other recording.
func Claim(path string, inputs []fs.FileInfo) (*File, error) {
	existing, err := os.Stat(path)
	if err == nil && existing.Mode().IsRegular() {
		for _, input := range inputs {
			if os.SameFile(existing, input) {
				return nil, fmt.Errorf("%s is an input, and would be overwritten: name another file", path)
			}
		}
		if recording.NamedLikeOne(path) {
			return nil, fmt.Errorf("%s looks like a recording, and would be overwritten: name another file", path)
		}
	}
	isNew := errors.Is(err, fs.ErrNotExist)
	if isNew && recording.NamedLikeOne(path) {
		return nil, fmt.Errorf("%s is named like a recording: end the report's name in .html", path)
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, ownerOnly)
	if err != nil {
		return nil, err
	}
	return &File{file, isNew}, nil
}

// Fill writes the report in place: a temporary file would be a second copy of the text.
func (f *File) Fill(r *Report, results Results) error {
	info, err := f.file.Stat()
	if err == nil && info.Mode().IsRegular() {
		if err = f.file.Chmod(ownerOnly); err == nil {
			err = f.file.Truncate(0)
		}
	}
	if err == nil {
		err = r.Write(f.file, results)
	}
	f.empty = f.empty && err != nil
	return err
}

// Close removes a new file that never got its report.
func (f *File) Close() error {
	err := f.file.Close()
	if f.empty {
		return os.Remove(f.file.Name())
	}
	return err
}
