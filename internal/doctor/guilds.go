package doctor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"breakwater/internal/checkup"
	"breakwater/internal/discord"
	"breakwater/internal/event"
	"breakwater/internal/inert"
	"breakwater/internal/rest"
	"breakwater/internal/roster"
)

var errNotInGuild = errors.New("the bot is not in that server")

// checkGuilds goes one request at a time, which leaves most of the bot's
// global limit to the running service.
func (v Visit) checkGuilds(ctx context.Context, r *report, bot discord.UserID) error {
	guilds, err := v.Discord.OwnGuilds(ctx)
	if err != nil {
		return err
	}
	if v.Only != 0 {
		if guilds = slices.DeleteFunc(guilds, func(g rest.ListedGuild) bool { return g.ID != v.Only }); len(guilds) == 0 {
			return fmt.Errorf("--guild %s: %w", v.Only, errNotInGuild)
		}
	}
	if len(guilds) == 0 {
		r.say(advice, "The bot is in no server yet: open the invite link below.")
	}
	threads, err := v.moderatorThreads(ctx)
	if err != nil {
		return err
	}
	for _, guild := range guilds {
		r.heading("Server %s (%s)", inert.Line(guild.Name, maxName), guild.ID)
		described, names, err := v.survey(ctx, guild.ID, bot, threads)
		switch {
		case rest.Refused(err):
			r.say(fault, "Discord would not describe this server (%v): if the bot was removed, invite it again.", err)
		case err != nil:
			return err
		default:
			v.review(r, described, names)
		}
	}
	return nil
}

func (v Visit) review(r *report, guild *roster.Roster, names checkup.Names) {
	problems := checkup.Review(guild, v.Policy)
	if !slices.ContainsFunc(problems, func(p checkup.Problem) bool { return !p.Advice }) {
		r.say(fine, "Permissions and role order suit the policy.")
	}
	for _, problem := range problems {
		if problem.Advice {
			r.say(advice, "%s", problem.Plain(names))
		} else {
			r.say(fault, "%s", problem.Plain(names))
		}
	}
}

// moderatorThreads finds the log and support channels where they are threads,
// which a guild's list of channels leaves out.
func (v Visit) moderatorThreads(ctx context.Context) ([]rest.NamedChannel, error) {
	var threads []rest.NamedChannel
	for _, id := range [...]discord.ChannelID{v.Policy.Settings.LogChannel, v.Policy.Settings.SupportChannel} {
		if id == 0 {
			continue
		}
		channel, err := v.Discord.Channel(ctx, id)
		if err != nil && !rest.Refused(err) {
			return nil, err
		}
		if channel.Type.IsThread() {
			threads = append(threads, channel)
		}
	}
	return threads, nil
}

// survey builds the roster that the gateway would give the service.
func (v Visit) survey(ctx context.Context, id discord.GuildID, bot discord.UserID, threads []rest.NamedChannel) (*roster.Roster, checkup.Names, error) {
	names := checkup.Names{Roles: map[discord.RoleID]string{}, Channels: map[discord.ChannelID]string{}}
	guild, err := v.Discord.Guild(ctx, id)
	if err != nil {
		return nil, names, err
	}
	channels, err := v.Discord.Channels(ctx, id)
	if err != nil {
		return nil, names, err
	}
	self, err := v.Discord.Member(ctx, id, bot)
	if err != nil {
		return nil, names, err
	}
	guild.Members = []event.Member{self}
	for _, thread := range threads {
		if thread.Guild == id {
			channels = append(channels, thread)
		}
	}
	for _, channel := range channels {
		guild.Channels = append(guild.Channels, channel.Channel)
		names.Channels[channel.ID] = channel.Name
	}
	for _, role := range guild.Roles {
		names.Roles[role.ID] = role.Name
	}
	return roster.Describe(guild, bot), names, nil
}
