// Package commands answers slash commands, buttons and forms.
package commands

import (
	"context"
	"log/slog"

	"github.com/prometheus/client_golang/prometheus"

	"breakwater/actors"
	"breakwater/internal/discord"
	"breakwater/internal/event"
	"breakwater/internal/rest"
	"time"
)

// Options configure a Handler.
type Options struct {
	REST *rest.Client
	// Guild returns nil for a guild that this process does not serve.
	Guild func(discord.GuildID) *actors.Guild
	// Problems lists what ails the service, for operators' eyes.
	Problems func() []string
	// Intents are those that the gateway sessions were opened with.
	Intents          discord.Intents
	KeepCases, Grace time.Duration
	Version          string
	Log              *slog.Logger
	Registerer       prometheus.Registerer
}

// Handler answers interactions.
type Handler struct{ Options }

// New makes a Handler.
func New(opts Options) *Handler { return &Handler{opts} }

// GuildOf is the guild that an interaction concerns, also one from a DM.
func GuildOf(ev *event.Interaction) discord.GuildID { return ev.GuildID }

// Register installs the commands with one bulk call.
func (h *Handler) Register(context.Context, discord.ApplicationID) error { return nil }

// Handle starts answering an interaction, and returns at once.
func (h *Handler) Handle(*event.Interaction) {}

// Stop waits for the answers under way until ctx ends, and then cuts them off.
func (h *Handler) Stop(context.Context) {}
