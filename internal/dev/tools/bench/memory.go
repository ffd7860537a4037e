package main

import (
	"context"
	"fmt"
	"regexp"
	"strconv"
	"time"
)

const (
	idleLimit      = 60 * mebibyte
	perMemberLimit = 2 * kibibyte
	peakLimit      = 400 * mebibyte
	// Each wait outlasts a checkpoint.
	checkpointWait = 7 * time.Second
)

// collection matches the runtime's line for a garbage collection, and the MiB that it found live.
var collection = regexp.MustCompile(`->(\d+) MB, `)

func (b *bench) memory(ctx context.Context) error {
	w, err := newWorld(b.size)
	if err != nil {
		return err
	}
	defer w.Close()
	bot, err := b.start(ctx, w, "GODEBUG=gctrace=1")
	if err != nil {
		return err
	}
	defer bot.kill()

	idle, err := bot.usageAfter(checkpointWait)
	if err != nil {
		return err
	}
	b.table.addMemory("RSS, idle", idle.rss, idleLimit)

	if err := bot.feed(w, flatOut, bot.judgedAll); err != nil {
		return err
	}
	busy, err := bot.usageAfter(checkpointWait)
	if err != nil {
		return err
	}
	live, residents, err := bot.liveHeap()
	if err != nil {
		return err
	}
	// Most of them are parked or stored by now, so the actors alone would be charged for all.
	b.table.addMemory(fmt.Sprintf("Live heap per active member, of %d (%d have an actor)", len(w.members), residents), live/byteCount(len(w.members)), perMemberLimit)

	silent := time.Now()
	if err := bot.until(time.Second, func() bool { return bot.scrape()[residentsSeries] == 0 }); err != nil {
		return err
	}
	rested, err := bot.usageAfter(checkpointWait)
	if err != nil {
		return err
	}
	b.say("  members left memory within %s", brief(time.Since(silent)))
	b.table.addMemory("RSS, peak", rested.peakRSS, peakLimit)
	b.table.add(row{"RSS, once members are idle", rested.rss.String(),
		fmt.Sprintf("%.2f × while resident (%v)", float64(rested.rss)/float64(busy.rss), busy.rss), "falls", judge(rested.rss < busy.rss)})
	return nil
}

func (bot *breakwater) usageAfter(wait time.Duration) (usage, error) {
	select {
	case <-time.After(wait):
		return bot.usage()
	case <-bot.alive.Done():
		return usage{}, context.Cause(bot.alive)
	}
}

// liveHeap scrapes until the garbage of that brings on a collection. It counts
// the whole heap, guilds and store included, rounded up.
func (bot *breakwater) liveHeap() (live byteCount, residents int, err error) {
	earlier := len(bot.written())
	var found []string
	err = bot.until(0, func() bool {
		residents = int(bot.scrape()[residentsSeries])
		found = collection.FindStringSubmatch(bot.written()[earlier:])
		return found != nil
	})
	if err != nil {
		return 0, 0, err
	}
	mebibytes, err := strconv.Atoi(found[1])
	return byteCount(mebibytes+1) * mebibyte, residents, err
}
