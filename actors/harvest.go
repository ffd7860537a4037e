package actors

import (
	"slices"
	"sync"
	"time"

	"breakwater/internal/discord"
	"breakwater/persistence"
)

// saveStep windows take about a millisecond to write.
const saveStep = 256

// harvest gathers what a checkpoint stores.
type harvest struct {
	now     time.Time
	crowded bool

	mu sync.Mutex
	// sheaves are in the order that they came, since a member's later snapshot must win.
	sheaves    []sheaf
	guildInfos map[discord.GuildID]persistence.Batch
}

// sheaf is a lot of parked members, if any, and the snapshots that came after it.
type sheaf struct {
	lot       *parkingLot
	snapshots []persistence.Snapshot
}

func (h *harvest) addLot(lot *parkingLot) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.sheaves = append(h.sheaves, sheaf{lot: lot})
}

func (h *harvest) addSnapshot(snapshot persistence.Snapshot) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if len(h.sheaves) == 0 {
		h.sheaves = []sheaf{{}}
	}
	last := &h.sheaves[len(h.sheaves)-1]
	last.snapshots = append(last.snapshots, snapshot)
}

// drop keeps a forgotten member's unsaved window from being stored later. Their guild clears its lots.
func (h *harvest) drop(member persistence.Member) {
	h.mu.Lock()
	defer h.mu.Unlock()
	for i := range h.sheaves {
		s := &h.sheaves[i]
		s.snapshots = slices.DeleteFunc(s.snapshots, func(snapshot persistence.Snapshot) bool { return snapshot.Member == member })
	}
}

func (h *harvest) addGuildInfo(guild discord.GuildID, batch persistence.Batch) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.guildInfos[guild] = batch
}

// save lets go of each sheaf once it is stored. The sweep must be over.
func (h *harvest) save(windows *persistence.Windows, pace *pace) error {
	for ; len(h.sheaves) > 0; h.sheaves[0], h.sheaves = (sheaf{}), h.sheaves[1:] {
		lot, snapshots := h.sheaves[0].lot, h.sheaves[0].snapshots
		if lot != nil {
			snapshots = slices.Concat(lot.snapshots, snapshots)
		}
		for step := range slices.Chunk(snapshots, saveStep) {
			if err := windows.Save(step); err != nil {
				return err
			}
			pace.rest()
		}
		if lot != nil {
			lot.stored.Store(true)
		}
	}
	return nil
}
