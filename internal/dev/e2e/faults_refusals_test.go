package e2e

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"breakwater/internal/dev/e2e/rig"
	"breakwater/internal/dev/sandbox"
)

func TestABanOfTheAddressShowsInReadyzAndOutlastsAKill(t *testing.T) {
	w, spammer := floodWorld(t)
	w.Discord.Inject(sandbox.Fault{Kind: sandbox.AddressBan, RetryAfter: time.Hour})
	flood(w, spammer, time.Now(), 1, 7)
	rig.Eventually(t, "/readyz names the ban", func() bool {
		status, body := w.Bot.Get("/readyz")
		return status == http.StatusServiceUnavailable && strings.Contains(body, "banned this address")
	})
	rig.Eventually(t, "the ban is written down, which no call waits for", func() bool {
		notes, err := os.ReadFile(filepath.Join(w.Dir, "data", "rate-limits.jsonl"))
		return err == nil && strings.Contains(string(notes), "banned_until")
	})
	w.Bot.Kill()
	before := len(w.Discord.Requests())

	w.Bot = w.Launch("--preset", "flood")
	rig.Eventually(t, "the next run knows of the ban", func() bool { return w.Bot.Metric("breakwater_discord_address_ban_seconds") > 0 })
	if sent := w.Discord.Requests()[before:]; len(sent) > 0 {
		t.Errorf("sent during the ban: %v", sent)
	}
}

func TestATwoFactorGuildStillTimesOutAndDrawsFewRefusals(t *testing.T) {
	t.Parallel()
	const spammers = 10
	w := startWithRule(t, sandbox.Relaxed(), "{detector: regex, params: {pattern: spam}, actions: [delete, timeout 1h]}")
	w.Guild.RequireTwoFactor()
	for range spammers {
		spammer := w.Guild.AddMember("spammer")
		w.Say(spammer, w.Guild.General, "spam")
		w.Until("the spammer is timed out", spammer.TimedOut)
		w.Settle()
	}
	if refused := countInvalid(w); refused == 0 || refused > spammers/2 {
		t.Errorf("%d deletions drew %d refusals, want one a minute", spammers, refused)
	}
}
