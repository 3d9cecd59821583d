use super::*;
use crate::model::Estimate;

#[test]
fn fractions_get_ticks_and_whole_numbers_stay_in_version_1() {
    let instance = read("Task;Time;After\nA;1,5;\nB;2.25;A+0.5\n");
    assert_eq!(
        (instance.version, instance.ticks, picture(&instance)),
        (2, Some(4), "A:1.5 B:2.25; A>B FS+0.5".into())
    );
    assert_eq!(read("Task,Time\nA,3.0\n").version, 1);
}

#[test]
fn units_convert_as_assumed_or_as_the_user_says() {
    let text = "Task,Duration,After\nA,2 wks,\nB,4 hrs,A+1 day\nC,1 mon?,\n";
    assert_all(&[text], "A:80 B:4 C:160; A>B FS+8");
    assert!(
        remarks(text).contains("A day has 8 hours.")
            && remarks(text).contains("A week has 5 days.")
    );
    assert!(
        picture(&read_with(text, "--assume day=24 --assume week=7"))
            .starts_with("A:336 B:4 C:720;")
    );
    let headed = read("Task,Duration (Days),Release (hours)\nA,2,12\nB,1 wk,\n");
    assert_eq!(
        (picture(&headed), headed.activities[0].release, &headed.time_unit[..]),
        ("A:2 B:5; ".into(), 3, "Days")
    );
}

#[test]
fn a_letter_for_two_units_is_read_by_its_company() {
    assert_all(&["Nom;Durée\nA;2 j\nB;1 s\nC;1 m\n"], "A:2 B:5 C:20; ");
    assert_all(&["Task,Time\nA,1d\nB,120m\n"], "A:1 B:0.25; ");
    assert_all(&["Task,Time\nA,30s\nB,2m\n"], "A:30 B:120; ");
}

#[test]
fn three_estimates_give_the_mean_and_are_kept() {
    for text in [
        "Task,Optimistic,Most likely,Pessimistic\nA,2,3,10\n",
        "Task,a,m,b\nA,2,3,10\n",
        "Task,Time estimates,,\n,Optimistic,Most likely,Pessimistic\nA,2,3,10\n",
        "Task,Best case,Expected,Worst case\nA,2,3,10\n",
        "Task,Time\nA,2-3-10\n",
        "Task,After,X,Y,Z\nA,,2,3,10\nB,A,1,1,1\n",
    ] {
        let first = &read(text).activities[0];
        assert_eq!(
            (first.duration, &first.estimate),
            (4, &Some(Estimate::pert(2, 3, 10))),
            "{text}"
        );
    }
    assert_eq!(read("Task,a,m,b\nA,1,2,4\n").ticks, Some(6));
    assert_all(&["Task,Time\nA,2-3 days\n"], "A:2.5; ");
}

#[test]
fn starts_and_finishes_give_durations_where_nothing_else_does() {
    assert_all(
        &[
            "Task,Start,Finish\nA,2027-01-07,2027-01-11\nB,2027-01-12,2027-01-13\n",
            "Task,Start,End\nA,1/7/27,1/11/27\nB,1/12/27,1/13/27\n",
            "Task,Start,End\nA,2027-01-09,2027-01-12\nB,2027-01-12,2027-01-14\n",
            "Task,Start date,Due date\nA,2027-01-07,2027-01-11\nB,2027-01-12,2027-01-13\n",
            "Task,Start,End\nS,2027-01-07,2027-01-13\nA,2027-01-07,2027-01-11\nB,2027-01-12,2027-01-13\n",
            "Task,Start,End\nA,0,3\nB,1,3\n",
        ],
        "A:3 B:2; ",
    );
    let text = "Task,Start,End\nA,1/2/27,3/2/27\n";
    assert!(refusal(text).contains("with the day or with the month"));
    assert_eq!(picture(&read_with(text, "--assume dates=day")), "A:3; ");
}

#[test]
fn a_doubtful_separator_is_settled_by_other_times_or_asked_about() {
    assert_all(&["Task,Time\nA,1.500\nB,2.5\n"], "A:1.5 B:2.5; ");
    let text = "Task,Time\nA,1.500\n";
    assert!(refusal(text).contains("decimals or thousands"));
    assert_eq!(picture(&read_with(text, "--assume separator=thousands")), "A:1500; ");
}
