package commands

import (
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"breakwater/internal/discord"
)

func TestAnyTextFitsAMessage(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		lines := make([]string, 1+random.IntN(40))
		for i := range lines {
			lines[i] = strings.Repeat([]string{"a", "é", "😀"}[random.IntN(3)], 1+random.IntN(1<<random.IntN(13)))
		}
		m := sayLines(lines...).message()
		shown := m.Content
		for _, embed := range m.Embeds {
			if shown += embed.Description; embed.Description == "" || length(embed.Description) > discord.MaxEmbedText {
				t.Fatalf("an embed holds %d characters", length(embed.Description))
			}
		}
		if length(m.Content) > discord.MaxContent || length(shown) > discord.MaxEmbedTotal {
			t.Fatalf("the message holds %d characters, %d of them as content", length(shown), length(m.Content))
		}
		if text := strings.Join(lines, "\n"); length(text) <= discord.MaxEmbedText && shown != text {
			t.Fatalf("a text of %d characters lost some", length(text))
		}
	}
}

func TestTheGuideCoversEveryCommand(t *testing.T) {
	guide, err := os.ReadFile("../../docs/admin.md")
	if err != nil {
		t.Fatal(err)
	}
	var visit func(path string, c command)
	visit = func(path string, c command) {
		path += c.name
		if name := strings.TrimPrefix(path, "/config set "); c.subs == nil && !strings.Contains(string(guide), "`"+name) {
			t.Errorf("docs/admin.md does not mention %s", name)
		}
		for _, sub := range c.subs {
			visit(path+" ", sub)
		}
	}
	for _, c := range allCommands() {
		visit("/", c)
	}
}
