(** What holds of a sweep in every run. *)
From SetCover Require Export DistributionFacts.

Lemma sweep_invariant {A} p (candidates : list A -> list A) (P : list A -> Prop) :
  (forall taken D, P taken -> incl D (candidates taken) -> (NoDup (candidates taken) -> NoDup D) -> P (taken ++ D)) ->
  forall steps taken, P taken -> always (sweep p candidates steps taken) P.
Proof.
  intro H. induction steps; intros taken T; simpl; [now apply always_ret|].
  apply always_bind, (always_weaken _ _ _ (sample_is_part _ _)). intros D (? & ? & _). auto.
Qed.

Lemma NoDup_app {A} (l m : list A) : NoDup l -> NoDup m -> (forall a, In a l -> In a m -> False) -> NoDup (l ++ m).
Proof.
  induction 1; simpl; intros M D; trivial. constructor; [|eauto]. rewrite in_app_iff. intros [|]; eauto.
Qed.

(** The candidates are the items that are still live. None comes back to life, and a taken one is dead. *)
Section Live.
  Variables (p : nat -> Q) (n : nat) (live : list nat -> nat -> bool).
  Let candidates taken := filter (live taken) (seq 0 n).
  Hypothesis stays_dead : forall taken D a, live (taken ++ D) a = true -> live taken a = true.
  Hypothesis taken_is_dead : forall taken a, In a (seq 0 n) -> In a taken -> live taken a = false.

  Lemma sweep_takes_each_once steps taken : NoDup taken /\ incl taken (seq 0 n) ->
    always (sweep p candidates steps taken) (fun final => NoDup final /\ incl final (seq 0 n)).
  Proof.
    apply (sweep_invariant p candidates (fun final => NoDup final /\ incl final (seq 0 n))). clear taken.
    intros taken D [N T] H M. split.
    - apply NoDup_app; [trivial | apply M, NoDup_filter, seq_NoDup|].
      intros a Ha [U L]%H%filter_In. now rewrite taken_is_dead in L.
    - apply incl_app; trivial. now intros a [U _]%H%filter_In.
  Qed.

  Lemma sweep_leaves_none_live k : p O == 1 -> forall taken,
    always (sweep p candidates (S k) taken) (fun final => forall a, In a (seq 0 n) -> live final a = false).
  Proof.
    intro P. induction k as [|k IH]; intro taken; apply always_bind; [|intros x _; apply IH].
    apply (always_weaken _ _ _ (sample_certain _ _ P)). intros D ->. apply always_ret. intros a U.
    destruct (live _ a) eqn:L; trivial. rewrite <- L. apply taken_is_dead, in_or_app; trivial.
    right. apply filter_In. eauto.
  Qed.
End Live.
