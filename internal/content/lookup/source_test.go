package lookup

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"breakwater/detectors/detect"
	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
	"breakwater/internal/discord/guildinfo"
)

const (
	harbour, elsewhere discord.GuildID = 1, 2
	ann, bob           discord.UserID  = 20, 21
)

// post is a message by someone who joined that long ago.
func post(guild discord.GuildID, user discord.UserID, joined time.Duration, text string) Subject {
	at := time.Date(2026, 1, 5, 10, 0, 0, 0, time.UTC)
	ev := &event.Message{
		In: event.In{GuildID: guild}, ID: discord.IDAt[discord.MessageID](at, 0), Speech: true, Content: text,
		Author: event.Member{User: user, JoinedAt: at.Add(-joined)},
	}
	return Subject{Message: detect.NewMessage(ev, 0, true), GuildInfo: &guildinfo.Info{Guild: guild}}
}

type fileName string

func (f fileName) cacheKey() string { return string(f) }

// downloads is a slow look-up of several things a message: each word is a file.
type downloads struct {
	lookup
	mu      sync.Mutex
	results map[*detect.Message][]result[int]
}

const downloadTime, sharedWaiting = time.Second, 2000

func newDownloads() *downloads {
	d := &downloads{results: map[*detect.Message][]result[int]{}}
	d.lookup = serve(Options{}.withDefaults(), source[fileName, int]{
		name:   "downloads",
		limits: limits{cached: 100, atOnce: 8, guildAtOnce: 4, sharedWaiting: sharedWaiting, patience: 5 * time.Second, timeout: 3 * time.Second},
		keys: func(s Subject) (names []fileName) {
			for name := range strings.FieldsSeq(s.Message.Content) {
				names = append(names, fileName(name))
			}
			return names
		},
		fetch: func(ctx context.Context, name fileName) (int, time.Duration, error) {
			switch name {
			case "bomb":
				panic("a decoder broke")
			case "endless":
				<-ctx.Done()
				return 0, 0, ctx.Err()
			}
			time.Sleep(downloadTime)
			return len(name), time.Hour, nil
		},
		apply: func(m *detect.Message, results []result[int]) bool {
			d.mu.Lock()
			defer d.mu.Unlock()
			d.results[m] = results
			return true
		},
	})
	return d
}

// sizes lists the answers for a message, with -1 for each that is missing.
func (d *downloads) sizes(guild discord.GuildID, names string) (sizes []int, took time.Duration, errs error) {
	subject, began := post(guild, ann, 0, names), time.Now()
	if _, wait := d.start(subject); wait != nil {
		wait(context.Background())(subject.Message)
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, r := range d.results[subject.Message] {
		if errs = errors.Join(errs, r.err); r.err != nil {
			r.answer = -1
		}
		sizes = append(sizes, r.answer)
	}
	return sizes, time.Since(began), errs
}

func TestAMessagesFetchesRunTogetherAndAreRemembered(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newDownloads()
		for _, want := range []time.Duration{downloadTime, 0} {
			if sizes, took, _ := d.sizes(harbour, "a bb ccc dddd"); !slices.Equal(sizes, []int{1, 2, 3, 4}) || took != want {
				t.Errorf("got %v after %v, want four answers after %v", sizes, took, want)
			}
		}
	})
}

func TestAFetchThatHangsOrPanicsCostsOnlyItsOwnAnswer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		if sizes, took, _ := newDownloads().sizes(harbour, "bomb endless ok"); !slices.Equal(sizes, []int{-1, -1, 2}) || took != 3*time.Second {
			t.Errorf("got %v after %v", sizes, took)
		}
	})
}

func TestAGuildQueuesOnlyBehindItself(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newDownloads()
		var flood sync.WaitGroup
		for i := range 2 * maxWaiting {
			flood.Go(func() {
				if _, took, err := d.sizes(elsewhere, fmt.Sprint(i)); err != nil && !errors.Is(err, errOverBudget) || took > 6*time.Second {
					t.Errorf("the flooding guild got %v after %v", err, took)
				}
			})
		}
		synctest.Wait()
		if _, took, err := d.sizes(harbour, "a bb"); err != nil || took != downloadTime {
			t.Errorf("the quiet guild got %v after %v", err, took)
		}
		flood.Wait()
	})
}

func TestFloodingGuildsShareTheRoomToWaitAndLeaveOthersTheirPart(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const flooding, quietMessages = 20, 10
		d := newDownloads()
		var all sync.WaitGroup
		var refused, refusedQuiet atomic.Int32
		ask := func(guild discord.GuildID, name string, refusals *atomic.Int32) {
			all.Go(func() {
				if _, took, err := d.sizes(guild, name); took == 0 && errors.Is(err, errBusy) {
					refusals.Add(1)
				}
			})
			synctest.Wait()
		}
		for i := range flooding * maxWaiting {
			ask(elsewhere+discord.GuildID(i%flooding), fmt.Sprint(i), &refused)
		}
		for i := range quietMessages {
			ask(harbour, fmt.Sprint("quiet", i), &refusedQuiet)
		}
		if waiting := flooding*maxWaiting - refused.Load(); waiting != sharedWaiting || refusedQuiet.Load() != 0 {
			t.Errorf("%d of the floods' messages wait, want %d; %d of the quiet guild's were refused", waiting, sharedWaiting, refusedQuiet.Load())
		}
		all.Wait()
		if _, _, err := d.sizes(elsewhere, "afterwards"); err != nil {
			t.Errorf("once the floods are over: %v", err)
		}
	})
}
