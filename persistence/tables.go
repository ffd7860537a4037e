package persistence

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/table"
	"github.com/dgraph-io/ristretto/v2/z"
)

// verifyTables checks every table that a database's manifest lists. Left to
// itself, Badger skips a damaged block as if its keys were missing, or panics
// in a goroutine of its own, where nothing can recover.
func verifyTables(opts badger.Options) error {
	file, err := os.Open(filepath.Join(opts.Dir, badger.ManifestFilename))
	if errors.Is(err, fs.ErrNotExist) {
		// Badger would start a new manifest and delete every table.
		if len(tableFiles(opts.Dir)) > 0 {
			return errors.New("its MANIFEST is missing")
		}
		return nil
	}
	if err != nil {
		return err
	}
	defer file.Close()
	manifest, _, err := badger.ReplayManifestFile(file, opts.ExternalMagicVersion, opts)
	if err != nil {
		return err
	}
	for id := range manifest.Tables {
		if err := verifyTable(table.NewFilename(id, opts.Dir)); err != nil {
			return fmt.Errorf("table %s: %w", table.IDToFilename(id), err)
		}
	}
	return nil
}

func verifyTable(path string) (err error) {
	mapped, err := z.OpenMmapFile(path, os.O_RDONLY, 0)
	if err != nil {
		return err
	}
	defer mapped.Close(-1)
	defer func() {
		if recover() != nil {
			err = errors.New("damaged")
		}
	}()
	opened, err := table.OpenTable(mapped, table.Options{})
	if err != nil {
		return err
	}
	return opened.VerifyChecksum()
}

func tableFiles(dir string) []string {
	// The pattern is sound, which rules out Glob's only error.
	names, _ := fs.Glob(os.DirFS(dir), "*.sst")
	return names
}
