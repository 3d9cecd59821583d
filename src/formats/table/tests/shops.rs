use super::*;
use crate::model::Objective;

#[test]
fn each_layout_of_a_job_shop_gives_the_same_shop() {
    let texts = [
        "job,machine,time\nP,M1,3\nP,M2,2\nQ,M2,4\nQ,M1,1\n",
        "Job,Machine,Time\nP,1,3\n,2,2\nQ,2,4\n,1,1\n",
        "job_id,task_id,machine_id,duration\nP,0,1,3\nP,1,2,2\nQ,0,2,4\nQ,1,1,1\n",
        "JobId,OperationId,Subdivision,Time\nP,1,M1,3\nP,2,M2,2\nQ,1,M2,4\nQ,2,M1,1\n",
        "Job,Route\nP,M1[3] -> M2[2]\nQ,M2(4) → M1(1)\n",
        "Job,Stations\nP,M1[3] -> M2[2]\nQ,M2[4] -> M1[1]\n",
        "Job,Work\nP,\"[(1, 3), (2, 2)]\"\nQ,\"M2:4, M1:1\"\n",
        "Job,Op 1,Op 2\nP,M1 (3),M2 (2)\nQ,M2 (4),M1 (1)\n",
        "Job,Route,M1,M2\nP,M1-M2,3,2\nQ,M2-M1,1,4\n",
        "Job;Machine sequence;Processing times\nP;1,2;p11=3, p21=2\nQ;2,1;p22=4, p12=1\n",
        "Job,First,Second\nP,M1(3),M2(2)\nQ,M2(4),M1(1)\n",
        "Job,Machine 1,Time 1,Machine 2,Time 2\nP,1,3,2,2\nQ,2,4,1,1\n",
        "Job;Machine sequence;Processing times\nP;1,2;3, 2\nQ;M2-M1;4, 1\n",
    ];
    assert_all(&texts, "P.1:3@M1 P.2:2@M2 Q.1:4@M2 Q.2:1@M1; P.1>P.2, Q.1>Q.2");
    assert!(texts.iter().all(|text| read(text).activities[3].job.as_deref() == Some("Q")));
}

#[test]
fn steps_order_a_job_and_a_repeated_step_is_another_mode() {
    assert_all(
        &["job,step,machine,time\nP,10,saw,3\nP,2,drill,2\n"],
        "P.2:3@saw P.1:2@drill; P.1>P.2",
    );
    assert_all(
        &[
            "job,operation,machine,time\nP,1,M1,3\nP,1,M2,5\nP,2,M2,2\n",
            "job,operation,M1,M2\nP,1,3,5\nP,2,-,2\n",
        ],
        "P.1:3@M1|5@M2 P.2:2@M2; P.1>P.2",
    );
    assert_all(&["job,machine,time\nP,M1/M2,3\nP,M2,2\n"], "P.1:3@M1|3@M2 P.2:2@M2; P.1>P.2");
}

#[test]
fn what_only_looks_like_a_shop_is_asked_about() {
    assert!(
        refusal("job,step,machine,time\nP,1,a,3\nP,2,b,2\nP,1,c,3\n")
            .contains("same step in several places")
    );
    for text in [
        "Job,Usable machines\nP,[0 1]\nP,[1 2]\n",
        "product,machine,units per hour\nP,a,3\nP,b,2\n",
    ] {
        assert!(refusal(text).contains("No column is recognised as the duration"), "{text}");
    }
}

#[test]
fn a_column_for_each_machine_is_a_flow_shop_unless_the_user_says_otherwise() {
    let text = "Job,M1,M2\nP,3,2\nQ,1,4\n";
    assert_all(
        &[text, "Machine,P,Q\nM1,3,1\nM2,2,4\n", "Job/Operation,1,2\nP,3,2\nQ,1,4\n"],
        "P.1:3@M1 P.2:2@M2 Q.1:1@M1 Q.2:4@M2; P.1>P.2, Q.1>Q.2",
    );
    assert!(remarks(text).contains("overtake") && remarks(text).contains("run down the table"));
    assert_eq!(read(&format!("{text}Machine load,4,6\n")).activities.len(), 4);
    assert!(
        refusal("Book,Printing time,Binding time\nP,3,2\nQ,1,4\n").contains("If each is a machine")
    );
    assert_eq!(picture(&read_with(text, "--assume route=one")), "P:3@M1|2@M2 Q:1@M1|4@M2; ");
    assert!(
        picture(&read_with(text, "--assume route=any-order"))
            .starts_with("P.1:3@M1@Job P P.2:2@M2@Job P")
    );
    assert!(
        refusal("Student,Maths,Art\nAnn,3,2\nBo,1,4\n")
            .contains("No column is recognised as the duration")
    );
}

#[test]
fn jobs_with_due_dates_wait_for_one_machine_and_are_late_once() {
    for text in [
        "Job,Time,Due date\nP,3,2\nQ,1,4\n",
        "j,p,d\nP,3,2\nQ,1,4\n",
        "j,P,Q\np,3,1\nd,2,4\n",
        "Job,Processing time,Deadline\nP,3,2\nQ,1,4\n",
    ] {
        let instance = read(text);
        assert_eq!(picture(&instance), "P:3@Machine Q:1@Machine; ", "{text}");
        assert_eq!(
            (instance.objective[0], instance.activities[1].due),
            (Objective::Tardiness.into(), Some(4))
        );
    }
    assert_all(&["name,duration,due\nP,3,2\n"], "P:3; ");
    let shop = read("job,machine,time,due\nP,M1,3,4\nP,M2,2,4\n");
    assert_eq!((shop.activities[0].due, shop.activities[1].due), (None, Some(4)));
}

#[test]
fn a_crash_table_gives_a_mode_for_each_whole_time() {
    let texts = [
        "Activity,Normal time,Crash time,Normal cost,Crash cost\nA,5,2,\"$1,000\",\"$1,600\"\n",
        "Activity,Duration,Max reduction,Cost,Cost per day\nA,5,3,1000,200\n",
    ];
    for text in texts {
        let modes: Vec<_> =
            read(text).activities[0].modes.iter().map(|mode| (mode.duration, mode.cost)).collect();
        assert_eq!(modes, [(5, 1000), (4, 1200), (3, 1400), (2, 1600)], "{text}");
    }
}

#[test]
fn a_column_of_modes_gathers_rows() {
    assert_all(
        &["task,mode,time,crew (2),after\nA,1,3,1,\nA,2,2,2,\nB,1,1,1,A\n"],
        "A:3@crew|2@crew*2 B:1@crew; A>B",
    );
}

#[test]
fn labels_show_which_way_round_a_flow_shop_is_or_else_it_is_a_question() {
    let jobs = |instance: Instance| {
        instance.activities.into_iter().filter_map(|step| step.job).collect::<Vec<_>>().join(" ")
    };
    for (text, expected) in [
        ("Job,Ann,Bo\nP,3,2\nQ,1,4\n", "P P Q Q"),
        ("Job,Saw,Drill\nHinge,3,2\nBolt,1,4\n", "Hinge Hinge Bolt Bolt"),
        ("Machine,P,Q\nSaw,3,1\nDrill,2,4\n", "P P Q Q"),
        ("Job,J1,J2\nSaw,3,1\nDrill,2,4\n", "J1 J1 J2 J2"),
        ("Machine,1,2\nJob A,3,2\nJob B,1,4\n", "Job A Job A Job B Job B"),
    ] {
        assert_eq!(jobs(read(text)), expected, "{text}");
    }
    for corner in ["Job", "Machine"] {
        let text = format!("{corner},Hinge,Bolt\nAnn,3,1\nBo,2,4\n");
        assert!(refusal(&text).contains("the other way round"), "{text}");
        assert_eq!(jobs(read_with(&text, "--assume tasks=across")), "Hinge Hinge Bolt Bolt");
        assert_eq!(jobs(read_with(&text, "--assume tasks=down")), "Ann Ann Bo Bo");
    }
    assert!(refusal("Job no,1,2\nSaw,3,1\nDrill,2,4\n").contains("the other way round"));
}

#[test]
fn a_flow_shop_of_any_shape_says_whether_its_jobs_keep_one_order() {
    for text in [
        "Job,M1,M2\nP,3,2\nQ,1,4\n",
        "Job,M1,M2\nP,3,2\nQ,-,4\n",
        "job,machine,time\nP,M1,3\nP,M2,2\nQ,M1,1\nQ,M2,4\n",
        "Job,Route\nP,M1[3] -> M2[2]\nQ,M1[1] -> M2[4]\n",
    ] {
        assert!(
            remarks(text).contains("may overtake") && read(text).same_order.is_empty(),
            "{text}"
        );
        assert_eq!(read_with(text, "--assume order=same").same_order, ["M1", "M2"], "{text}");
    }
    assert!(!remarks("job,machine,time\nP,M1,3\nP,M2,2\nQ,M2,1\nQ,M1,4\n").contains("flow shop"));
}
