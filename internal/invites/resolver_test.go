package invites

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"breakwater/internal/discord"
	"breakwater/internal/links"
	"breakwater/internal/rest"
	"breakwater/internal/rest/resttest"
)

var slowInvite = resttest.Reply{Status: 200, Body: `{"type":0,"guild":{"id":"7"}}`, Delay: 100 * time.Millisecond}

type world struct {
	*resttest.Discord
	*Resolver
	t *testing.T
}

func story(t *testing.T, tell func(world)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		d := resttest.New()
		tell(world{d, New(d.Client(t, rest.Options{})), t})
	})
}

func (w world) wantGuild(code links.InviteCode, want discord.GuildID) {
	w.t.Helper()
	if got, err := w.Resolve(w.t.Context(), code); err != nil || got != want {
		w.t.Errorf("Resolve(%q) = %v, %v; want %v", code, got, err, want)
	}
}

func (w world) wantCached(code links.InviteCode, want bool) {
	w.t.Helper()
	if _, known := w.Cached(code); known != want {
		w.t.Errorf("%q is cached: %v, want %v", code, known, want)
	}
}

func (w world) wantCalls(want int) {
	w.t.Helper()
	if got := len(w.Calls("")); got != want {
		w.t.Errorf("%d calls, want %d", got, want)
	}
}

func TestACrowdPostingOneInviteCostsOneCall(t *testing.T) {
	story(t, func(w world) {
		w.On("GET /invites/Ab-1$", slowInvite)
		var crowd sync.WaitGroup
		for range 100 {
			crowd.Go(func() { w.wantGuild("Ab-1", 7) })
		}
		crowd.Wait()
		w.wantGuild("Ab-1", 7)
		w.wantCalls(1)
		time.Sleep(knownFor)
		w.wantCached("Ab-1", false)
	})
}

func TestInvitesToNoGuildAreRememberedToo(t *testing.T) {
	story(t, func(w world) {
		w.On("friend", resttest.OK(`{"type":2}`))
		w.On("dead", resttest.Refusal(404, rest.UnknownInvite))
		w.wantGuild("friend", 0)
		w.wantGuild("dead", 0)
		w.wantCached("dead", true)
		time.Sleep(unknownFor)
		w.wantCached("dead", false)
		w.wantCached("friend", true)
	})
}

func TestAnOutageIsNotRemembered(t *testing.T) {
	story(t, func(w world) {
		w.On("", resttest.Unavailable)
		if _, err := w.Resolve(w.t.Context(), "abc"); err == nil {
			t.Error("an outage gave an answer")
		}
		w.wantCached("abc", false)
	})
}

func TestMalformedCodesAreNeverSent(t *testing.T) {
	story(t, func(w world) {
		for _, code := range []string{"", "..", "a/b", "a?b", "a b", "a\n", strings.Repeat("a", 65)} {
			w.wantGuild(links.InviteCode(code), 0)
		}
		w.wantCalls(0)
	})
}

func TestLookupsAreBoundedAndOutliveTheirCallers(t *testing.T) {
	story(t, func(w world) {
		w.On("", slowInvite)
		gaveUp, cancel := context.WithCancel(w.t.Context())
		cancel()
		for i := range maxLookups {
			if _, err := w.Resolve(gaveUp, links.InviteCode(fmt.Sprint(i))); !errors.Is(err, context.Canceled) {
				t.Errorf("got %v", err)
			}
		}
		synctest.Wait()
		if _, err := w.Resolve(w.t.Context(), "more"); !errors.Is(err, ErrBusy) {
			t.Errorf("got %v, want ErrBusy", err)
		}
		time.Sleep(lookupTimeout)
		w.wantCached("0", true)
		w.wantGuild("more", 7)
	})
}
