package persistence

import (
	"context"
	"encoding/binary"
	"hash/maphash"
	"sync/atomic"
	"time"

	"github.com/dgraph-io/badger/v4"
)

const (
	// presenceWords take 2 MiB, and err for one stranger in 50 with a million windows stored.
	presenceWords = 1 << 18
	// surveyInterval is how long an expired window may still count as present.
	surveyInterval = 6 * time.Hour
)

// presence is a Bloom filter of the members who have a stored window. Each
// member's bits lie in one word, so a question is one read.
type presence struct {
	seed  maphash.Seed
	words []atomic.Uint64
}

func newPresence() *presence {
	return &presence{maphash.MakeSeed(), make([]atomic.Uint64, presenceWords)}
}

func (p *presence) place(key []byte) (word *atomic.Uint64, bits uint64) {
	hash := maphash.Comparable(p.seed, [2]uint64{binary.BigEndian.Uint64(key), binary.BigEndian.Uint64(key[guildKeyBytes:])})
	return &p.words[hash%presenceWords], 1<<(hash>>58) | 1<<(hash>>52&63) | 1<<(hash>>46&63)
}

func (p *presence) add(key []byte) {
	if p != nil && len(key) == memberKeyBytes {
		word, bits := p.place(key)
		word.Or(bits)
	}
}

// MayHold is false only for a member who has no stored window. It reads no
// file, and so spares most strangers the wait for a Load.
func (w *Windows) MayHold(member Member) bool {
	known := w.present.Load()
	if known == nil {
		return true
	}
	word, bits := known.place(member.appendKey(make([]byte, 0, memberKeyBytes)))
	return word.Load()&bits == bits
}

// survey finds out anew who has a window. Until the first one ends, anyone may.
func (w *Windows) survey(ctx context.Context) {
	// Under the lock, each write has either landed or will see the new filter.
	w.mu.Lock()
	found := newPresence()
	w.surveying = found
	txn := w.data.db.NewTransactionAt(newest, false)
	it := txn.NewIterator(badger.IteratorOptions{})
	w.mu.Unlock()

	for it.Rewind(); it.Valid() && ctx.Err() == nil; it.Next() {
		found.add(it.Item().Key())
	}
	it.Close()
	txn.Discard()

	w.mu.Lock()
	defer w.mu.Unlock()
	if w.surveying = nil; ctx.Err() == nil {
		w.present.Store(found)
	}
}
