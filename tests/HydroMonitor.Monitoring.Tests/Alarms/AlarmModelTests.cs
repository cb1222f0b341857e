using CsCheck;
using HydroMonitor.Monitoring.Alarms;

namespace HydroMonitor.Monitoring.Tests.Alarms;

public sealed class AlarmModelTests
{
    private static readonly AlarmKey[] Keys =
        [new("paste-1", AlarmKind.Plugging, "PT101..PT102"), new("paste-1", AlarmKind.Overpressure, null), new("paste-1", AlarmKind.FlowLoss, null)];

    private static readonly Gen<Step> Steps = Gen.Select(
        Gen.Frequency((1, Gen.Const(Act.Report)), (3, Gen.Enum<Act>())),
        Gen.Int[0, Keys.Length - 1],
        Gen.Enum<Priority>(),
        Gen.Int[1, 30],
        Gen.Bool,
        Gen.Frequency((5, Gen.Const(Sight.Current)), (1, Gen.Enum<Sight>())),
        (act, point, priority, minutes, blames, sight) => new Step(act, point, priority, minutes, blames, sight));

    private enum Act
    {
        Report,
        Clear,
        Acknowledge,
        Shelve,
        Unshelve,
        RemoveFromService,
        ReturnToService,
        Wait,
        Restart,
    }

    /// <summary>What the operator's screen showed at the click.</summary>
    private enum Sight
    {
        Current,
        EarlierCall,
        EarlierOccurrence,
    }

    [Fact]
    public void Any_run_of_conditions_commands_waits_and_restarts_goes_as_the_model_says()
    {
        var random = PCG.Parse("0N0XIzNsQ0O2");
        HashSet<(AlarmState, AlarmState)> moves = [];
        for (var run = 0; run < 3000; run++)
        {
            var (steps, shift) = (Steps.Array[60].Generate(random, null, out _), new Shift());
            for (var i = 0; i < steps.Length; i++)
            {
                var before = shift.States;
                var failure = Record.Exception(() => shift.Take(steps[i]));
                Assert.True(failure is null, failure is null ? null : $"{failure.Message}\nafter\n{string.Join('\n', steps.Take(i + 1))}");
                moves.UnionWith(before.Zip(shift.States).Where(move => move.First != move.Second));
            }
        }

        // The runs prove little unless they enter and leave every state.
        Assert.Equal(Enum.GetValues<AlarmState>(), moves.Select(move => move.Item1).Distinct().Order());
        Assert.Equal(Enum.GetValues<AlarmState>(), moves.Select(move => move.Item2).Distinct().Order());
    }

    private sealed record Step(Act Act, int Point, Priority Priority, int Minutes, bool Blames, Sight Sight);

    /// <summary>Takes each step on the manager and on the model, and holds them to each other and to the events.</summary>
    private sealed class Shift
    {
        private readonly AlarmModel _model = new(Keys.Length);
        private readonly Dictionary<long, Alarm> _journal = [];
        private readonly Dictionary<long, int> _calls = [];
        private AlarmManager _alarms = new();
        private DateTimeOffset _now = DateTimeOffset.UnixEpoch;
        private TimeSpan _elapsed;

        public Shift() => _alarms.Advance(_now, _elapsed);

        public AlarmState[] States => [.. _model.Points.Select(_model.StateOf)];

        public void Take(Step step)
        {
            var (point, key) = (_model.Points[step.Point], Keys[step.Point]);
            switch (step.Act)
            {
                case Act.Report:
                    _alarms.Report(new(key, step.Priority, new("Evidence.", "Action.")) { Cause = step.Blames && step.Point > 0 ? Keys[0] : null });
                    _model.Report(point, step.Priority, step.Blames);
                    break;
                case Act.Clear:
                    _alarms.Clear(key);
                    point.IsPresent = false;
                    break;
                case Act.Wait or Act.Restart:
                    Pass(step);
                    break;
                default:
                    Command(step, point, key);
                    break;
            }

            _model.Settle();
            Compare();
        }

        private void Pass(Step step)
        {
            (_now, _elapsed) = (_now.AddMinutes(step.Minutes), _elapsed + TimeSpan.FromMinutes(step.Minutes));
            if (step.Act == Act.Restart)
            {
                // Only events survive, and only the blame that is in force.
                (_alarms, _elapsed) =
                    (new(_journal.Values.Where(alarm => alarm.State != AlarmState.Normal), _journal.Keys.DefaultIfEmpty().Max()), default);
                Array.ForEach(_model.Points, point => point.Blames = _model.IsExplained(point));
            }

            _alarms.Advance(_now, _elapsed);
            _model.Pass(step.Minutes);
        }

        private void Command(Step step, AlarmModel.Point point, AlarmKey key)
        {
            var state = _model.StateOf(point);
            var id = step.Sight == Sight.EarlierOccurrence
                ? _journal.Values.LastOrDefault(old => old.Key == key && old.Id != point.Id)?.Id ?? 0
                : point.Id;
            var call = step.Sight == Sight.EarlierCall ? point.Calls - 1 : point.Calls;
            (bool IsAllowed, Action OnManager, Action OnModel) command = step.Act switch
            {
                Act.Acknowledge => (point.IsCalling && call == point.Calls, () => _alarms.Acknowledge(id, call, "shift"), () => point.IsCalling = false),
                Act.Shelve => (
                    !point.IsOutOfService,
                    () => _alarms.Shelve(id, TimeSpan.FromMinutes(step.Minutes), "shift", "Why."),
                    () => (point.MinutesShelved, point.ShelvedAt) = (step.Minutes, point.Shown)),
                Act.Unshelve => (point.MinutesShelved > 0, () => _alarms.Unshelve(id, "shift"), () => point.MinutesShelved = 0),
                Act.RemoveFromService => (
                    !point.IsOutOfService, () =>
                        _alarms.RemoveFromService(id, "shift", "Why."), () => (point.IsOutOfService, point.MinutesShelved) = (true, 0)),
                _ => (point.IsOutOfService, () => _alarms.ReturnToService(id, "shift"), () => point.IsOutOfService = false),
            };
            if (command.IsAllowed && id == point.Id && state != AlarmState.Normal)
            {
                command.OnManager();
                command.OnModel();
            }
            else
            {
                Assert.Throws<AlarmConflictException>(command.OnManager);
            }
        }

        private void Compare()
        {
            foreach (var change in _alarms.TakeEvents())
            {
                _journal[change.Alarm.Id] = change.Alarm;
                _calls[change.Alarm.Id] = _calls.GetValueOrDefault(change.Alarm.Id) + (change.Annunciates ? 1 : 0);
            }

            var expected = _model.Points.Where(point => _model.StateOf(point) != AlarmState.Normal)
                .Select(point => (point.Id, _model.StateOf(point), point.Shown, point.IsPresent, point.Calls)).Order().ToArray();
            Assert.Equal(expected, _alarms.Open.Select(alarm => (alarm.Id, alarm.State, alarm.Priority, alarm.IsPresent, alarm.Annunciation)).Order());
            Assert.Equal(
                expected,
                _journal.Values.Where(alarm => alarm.State != AlarmState.Normal)
                    .Select(alarm => (alarm.Id, alarm.State, alarm.Priority, alarm.IsPresent, _calls[alarm.Id])).Order());
        }
    }
}
