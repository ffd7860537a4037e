package persistence

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/gofrs/flock"
)

// FormatVersion numbers the layout of keys and values. Every Store and every
// backup carries it, and refuses data with a higher one.
const FormatVersion = 1

const (
	formatFile = "FORMAT"
	lockFile   = "LOCK"
	recordsDir = "records"
	windowsDir = "windows"
	damagedDir = "windows.damaged"
)

// claimFolder makes dir a data folder that this process alone holds.
func claimFolder(dir string) (*flock.Flock, error) {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return nil, fmt.Errorf("data folder %q is a file: point --data-dir at a folder", dir)
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, unwritable(dir, err)
	}
	stamped, err := checkFormat(dir)
	if err != nil {
		return nil, err
	}
	makePrivateIfEmpty(dir)
	lock := flock.New(filepath.Join(dir, lockFile))
	switch locked, err := lock.TryLock(); {
	case err != nil:
		return nil, unwritable(dir, err)
	case !locked:
		return nil, fmt.Errorf("data folder %q is locked, in use by another breakwater: stop that one, or choose another --data-dir", dir)
	}
	if !stamped {
		if err := stampFormat(dir); err != nil {
			return nil, errors.Join(unwritable(dir, err), lock.Unlock())
		}
	}
	return lock, nil
}

// checkFormat only reads, so a folder that it refuses stays as it was.
func checkFormat(dir string) (stamped bool, err error) {
	path := filepath.Join(dir, formatFile)
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if err != nil {
		return false, unwritable(dir, err)
	}
	version, err := strconv.Atoi(strings.TrimSpace(string(text)))
	if err != nil || version < 1 {
		return false, fmt.Errorf("%q holds no format version: check --data-dir, or restore a backup into an empty folder", path)
	}
	if version > FormatVersion {
		return false, fmt.Errorf("data folder %q is from a newer breakwater (format %d, and this one reads %d): upgrade, or choose another --data-dir", dir, version, FormatVersion)
	}
	return true, nil
}

// stampFormat renames a synced file into place, so a crash leaves no half stamp.
func stampFormat(dir string) error {
	path := filepath.Join(dir, formatFile)
	file, err := os.OpenFile(path+".new", os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	defer file.Close()
	if _, err := fmt.Fprintln(file, FormatVersion); err != nil {
		return err
	}
	if err := errors.Join(file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}

// makePrivateIfEmpty leaves a folder that has other uses alone. It may fail on
// a volume that someone else owns; the databases inside are private anyway.
func makePrivateIfEmpty(dir string) {
	entries, err := os.ReadDir(dir)
	if err != nil || len(entries) > 0 {
		return
	}
	if info, err := os.Stat(dir); err == nil {
		_ = os.Chmod(dir, info.Mode()&^0o077)
	}
}

func unwritable(dir string, cause error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](cause); ok {
		cause = pathErr.Err
	}
	return fmt.Errorf("cannot write to data folder %q (%w): make it writable for this user, or choose another --data-dir", dir, cause)
}
