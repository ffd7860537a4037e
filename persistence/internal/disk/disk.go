// Package disk measures free and used disk space, and syncs files.
package disk

import "os"

// Space describes a file system, in bytes.
type Space struct {
	// Free is what this process may still write.
	Free  uint64
	Total uint64
}

// Used returns the space that the files directly in dir take. A file that
// vanishes meanwhile counts as nothing.
func Used(dir string) (uint64, error) {
	entries, err := os.ReadDir(dir)
	var used uint64
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil {
			used += allocated(info)
		}
	}
	return used, err
}
