package lookup

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/sync/errgroup"

	"breakwater/detectors/detect"
	"breakwater/internal/discord/event"
	"breakwater/internal/discord/guildinfo"
	"breakwater/metrics"
)

// maxKeys is how many things of one kind are looked up for a message. Any
// more are over budget.
const maxKeys = 32

// Reasons for having no answer, beside the source's own errors.
var (
	errOffline    = errors.New("nothing is fetched for a recording")
	errOverBudget = errors.New("the guild or the member has used up their look-ups")
	errBusy       = errors.New("all guilds together have used up the look-ups")
)

// key names a thing to fetch. Keys with the same cacheKey share an answer, so
// one may carry more, such as a signed address.
type key interface{ cacheKey() string }

// source is what one look-up has of its own.
type source[K key, A any] struct {
	name   string
	limits limits
	// keys lists what to look up for a message: mostly nothing. It must be quick.
	keys func(Subject) []K
	// fetch returns an answer and how long it holds. It is nil when offline.
	fetch func(context.Context, K) (A, time.Duration, error)
	// apply writes a result for each key into the message; see Answer.
	apply func(*detect.Message, []result[A]) (found bool)

	// known answers without fetching. Optional.
	known func(K) (A, bool)
	// fallback is tried when fetch fails or is over budget. Optional.
	fallback func(context.Context, asker, K) (A, bool)
	// oneIsEnough skips the fetching if what is cached has already found something.
	oneIsEnough bool
	// settles tells an answer that makes the message's other keys needless. Optional.
	settles func(A) bool
}

// result is an answer, or the reason why there is none.
type result[A any] struct {
	answer A
	err    error
}

// asker is who pays for a look-up.
type asker struct {
	guildInfo *guildinfo.Info
	member    event.Member
	at        time.Time
	wantsAll  bool
}

type cached[A any] struct {
	answer  A
	expires time.Time
}

// served is a source behind its cache and budgets.
type served[K key, A any] struct {
	source[K, A]
	opts    Options
	answers *lru.Cache[string, cached[A]]
	budget  *budget
}

func serve[K key, A any](opts Options, s source[K, A]) lookup {
	return &served[K, A]{s, opts, newLRU[string, cached[A]](s.limits.cached), newBudget(s.limits)}
}

func (s *served[K, A]) start(subject Subject) (bool, Wait) {
	keys := s.keys(subject)
	if len(keys) == 0 {
		return false, nil
	}
	var results []result[A]
	var missing []K
	for _, k := range keys {
		switch answer, known := s.recall(k); {
		case known:
			results = append(results, result[A]{answer: answer})
		case s.fetch == nil:
			results = append(results, result[A]{err: errOffline})
		case slices.ContainsFunc(missing, func(other K) bool { return other.cacheKey() == k.cacheKey() }):
		case len(missing) == maxKeys:
			results = append(results, result[A]{err: errOverBudget})
		default:
			missing = append(missing, k)
		}
	}
	found := len(results) > 0 && s.apply(subject.Message, results)
	if len(missing) == 0 || found && s.oneIsEnough {
		return found, nil
	}
	who := asker{subject.GuildInfo, subject.Message.Author, time.Now(), subject.Teaches}
	return found, func(ctx context.Context) Answer {
		results = append(results, s.findAll(ctx, who, missing)...)
		return func(m *detect.Message) bool { return s.apply(m, results) }
	}
}

func (s *served[K, A]) recall(k K) (answer A, known bool) {
	if s.known != nil {
		if answer, known = s.known(k); known {
			return answer, true
		}
	}
	entry, known := s.answers.Get(k.cacheKey())
	return entry.answer, known && time.Now().Before(entry.expires)
}

func (s *served[K, A]) findAll(ctx context.Context, who asker, keys []K) []result[A] {
	results, guild := make([]result[A], len(keys)), s.budget.of(who.guildInfo.Guild)
	defer s.budget.leave(guild)
	if err := s.budget.enter(guild); err != nil {
		s.opts.Budgets.Spent(metrics.Lookups, who.guildInfo.Guild)
		for i, k := range keys {
			results[i] = s.expired(k, err)
		}
		return results
	}
	// The fallbacks of all keys share what is left of the time.
	ctx, cancel := context.WithDeadline(ctx, who.at.Add(s.limits.patience+2*s.limits.timeout))
	defer cancel()
	if len(keys) == 1 {
		results[0] = s.find(ctx, who, guild, keys[0])
		return results
	}
	var group errgroup.Group
	group.SetLimit(s.limits.guildAtOnce)
	for i, k := range keys {
		group.Go(func() error {
			if results[i].err = ctx.Err(); errors.Is(results[i].err, context.Canceled) {
				return nil
			}
			if results[i] = s.find(ctx, who, guild, k); !who.wantsAll && s.settles != nil && s.settles(results[i].answer) {
				cancel()
			}
			return nil
		})
	}
	_ = group.Wait() // the errors are in results
	return results
}

func (s *served[K, A]) find(ctx context.Context, who asker, guild *guildBudget, k K) result[A] {
	answer, err := s.fetchInTurn(ctx, who, guild, k)
	if err == nil {
		return result[A]{answer: answer}
	}
	if errors.Is(err, errOverBudget) && !errors.Is(ctx.Err(), context.Canceled) {
		s.opts.Budgets.Spent(metrics.Lookups, who.guildInfo.Guild)
	}
	if s.fallback != nil {
		if answer, ok := s.fallback(ctx, who, k); ok {
			return result[A]{answer: answer}
		}
	}
	return s.expired(k, err)
}

// expired prefers an answer that is past its time to none.
func (s *served[K, A]) expired(k K, err error) result[A] {
	if entry, kept := s.answers.Get(k.cacheKey()); kept {
		return result[A]{answer: entry.answer}
	}
	return result[A]{err: err}
}

func (s *served[K, A]) fetchInTurn(ctx context.Context, who asker, guild *guildBudget, k K) (answer A, err error) {
	waiting, cancel := context.WithDeadline(ctx, who.at.Add(s.limits.patience))
	defer cancel()
	done, err := s.budget.takeTurn(waiting, guild)
	if err == nil {
		defer done()
	}
	// Whoever was ahead may have asked for the same.
	if answer, known := s.recall(k); known {
		return answer, nil
	}
	if err == nil {
		err = s.budget.spend(waiting, guild, memberID{who.guildInfo.Guild, who.member.User})
	}
	if err != nil {
		return answer, err
	}
	answer, keep, err := s.fetchSafely(ctx, k)
	s.budget.note(guild, err)
	if err != nil && ctx.Err() == nil {
		s.opts.Log.Warn("a look-up failed", "lookup", s.name, "guild", who.guildInfo.Guild, "error", err)
	}
	if err == nil && keep > 0 {
		// The key may be a slice of a whole message, which the cache must not keep alive.
		s.answers.Add(strings.Clone(k.cacheKey()), cached[A]{answer, time.Now().Add(keep)})
	}
	return answer, err
}

// fetchSafely survives a decoder that panics on what a stranger sent.
func (s *served[K, A]) fetchSafely(ctx context.Context, k K) (_ A, _ time.Duration, err error) {
	ctx, cancel := context.WithTimeout(ctx, s.limits.timeout)
	defer cancel()
	defer func() {
		if reason := recover(); reason != nil {
			err = fmt.Errorf("panic with a %T: %s", reason, debug.Stack())
		}
	}()
	return s.fetch(ctx, k)
}
