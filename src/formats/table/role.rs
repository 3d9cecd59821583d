//! What a column holds.

/// Declares each role with its name on the command line and its title.
macro_rules! roles {
    ($($(#[$doc:meta])* $role:ident $name:literal $title:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Role {
            $($(#[$doc])* $role,)*
        }

        impl Role {
            pub const ALL: &[Self] = &[$(Self::$role,)*];

            pub fn name(self) -> &'static str {
                [$($name,)*][self as usize]
            }

            pub fn title(self) -> &'static str {
                [$($title,)*][self as usize]
            }
        }
    };
}

roles! {
    Ignore "ignore" "Not read",
    Name "name" "Name",
    /// A short code by which links refer to a task.
    Id "id" "Id",
    Duration "duration" "Duration",
    Note "note" "Note",

    Predecessors "predecessors" "Predecessors",
    Successors "successors" "Successors",
    LinkType "link-type" "Type of link",
    Lag "lag" "Lag",
    /// A mark links the row's task with the one that the heading names.
    LinkMark "link-mark" "Marks of links",
    From "from" "From event",
    To "to" "To event",
    /// Both events, as in `1-2`.
    Arrow "arrow" "Pair of events",

    /// The demand for the resource that the heading names.
    Resource "resource" "Resource demand",
    /// The same, for a non-renewable resource.
    Budget "budget" "Use of a budget",
    /// The names of the resources that a task needs.
    ResourceNames "resource-names" "Resource names",
    Amount "amount" "Amount of the named resource",
    Capacity "capacity" "Capacity of the named resource",
    Class "class" "Setup class",
    Setup "setup" "Setup time",

    Release "release" "Release",
    Deadline "deadline" "Deadline",
    Due "due" "Due date",
    Weight "weight" "Weight of lateness",
    /// With `Finish`, it gives the duration where no column does.
    Start "start" "Start",
    Finish "finish" "Finish",

    Job "job" "Job",
    Step "step" "Step of the job",
    /// The time on the machine that the heading names.
    MachineTime "machine-time" "Time on this machine",
    Route "route" "Machines and times",

    Cost "cost" "Cost",
    Mode "mode" "Mode",
    CrashDuration "crash-duration" "Crash duration",
    CrashLimit "crash-limit" "Most time saved",
    CrashCost "crash-cost" "Crash cost",
    CrashRate "crash-rate" "Cost of a unit saved",
    Optimistic "optimistic" "Optimistic time",
    Likely "likely" "Most likely time",
    Pessimistic "pessimistic" "Pessimistic time",

    Level "level" "Outline level",
    Outline "outline" "Outline number",
    Parent "parent" "Summary task",
    Group "group" "Group",
    Active "active" "Active",
}

impl Role {
    /// Each family's title and its first role, for a menu.
    pub const FAMILIES: [(&str, Self); 7] = [
        ("Task", Self::Ignore),
        ("Links", Self::Predecessors),
        ("Resources", Self::Resource),
        ("Times", Self::Release),
        ("Shop", Self::Job),
        ("Modes and estimates", Self::Cost),
        ("Outline", Self::Level),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|role| role.name().eq_ignore_ascii_case(name))
    }

    pub fn is_demand(self) -> bool {
        matches!(self, Self::Resource | Self::Budget)
    }

    pub(super) fn is_link(self) -> bool {
        matches!(self, Self::Predecessors | Self::Successors)
    }

    /// Whether it says how long work takes.
    pub(super) fn is_length(self) -> bool {
        use Role::*;
        matches!(self, Duration | MachineTime | Optimistic | Likely | Pessimistic)
    }

    pub(super) fn is_time(self) -> bool {
        use Role::*;
        self.is_length()
            || matches!(self, Release | Deadline | Due | Setup | Lag | CrashDuration | CrashLimit)
    }

    pub(super) fn may_repeat(self) -> bool {
        use Role::*;
        self.is_demand()
            || self.is_link()
            || matches!(
                self,
                ResourceNames | Note | Ignore | LinkMark | MachineTime | Route | Group
            )
            || matches!(self, LinkType | Lag)
    }
}
