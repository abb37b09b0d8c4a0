(** The stronger sampling lemma for the process with an adversary, and Lemma 3.2. *)
From SetCover Require Import Statements StepProof ScheduleProof.

Lemma count_all (l : list nat) : count (fun _ => true) l = length l.
Proof. induction l; [reflexivity | now rewrite count_cons, IHl]. Qed.

Section Process.
  Variables (eps : Q) (p : nat -> Q) (choose : adversary).
  Hypothesis eps_positive : 0 < eps.
  Hypothesis slowly : rises_slowly eps p.
  Hypothesis random : forall seen, is_distribution (choose seen).

  Lemma process_is_distribution steps : forall earlier A, is_distribution (process p choose steps earlier A).
  Proof.
    induction steps; intros; simpl; [apply ret_is_distribution|].
    apply bind_is_distribution; [apply sample_is_distribution, slowly|].
    intros [|]; auto using ret_is_distribution, bind_is_distribution.
  Qed.

  Lemma process_gain gain : fair eps gain -> forall steps earlier A u, 0 <= u ->
    (forall i, steps = S i -> p i * of_nat (length A) <= eps + u) ->
    expect (process p choose steps earlier A) (fun R => gain (length R)) <= u.
  Proof.
    intro F. destruct slowly as [P R]. induction steps as [|i IH]; intros earlier A u U X; simpl.
    { rewrite expect_ret. destruct F. simpl. lra. }
    rewrite expect_bind. apply (one_step eps gain _ (fun _ => true)); rewrite ?count_all; auto.
    intros [w D] _. simpl. rewrite count_all. destruct D; simpl; [|rewrite expect_ret; apply Qle_refl].
    intros v V0 V. rewrite expect_bind. apply expect_at_most; trivial. intros [w' stays] _. apply IH; trivial.
    intros j ->. specialize (R j). specialize (P j). simpl.
    assert (L : of_nat (length (filter stays A)) <= of_nat (length A)) by apply of_nat_le, count_at_most_length.
    assert (N := of_nat_nonneg (length A)). nra.
  Qed.
End Process.

Theorem stronger_sampling_lemma_holds : stronger_sampling_lemma.
Proof.
  intros eps p k A choose E S L C R. split; [now apply (process_is_distribution eps)|].
  assert (H : forall gain, fair eps gain -> expect R (fun R => gain (length R)) <= 0).
  { intros gain F. apply (process_gain eps); auto; [lra|]. intros i [= <-]. unfold starts_low in L. lra. }
  generalize (H _ (size_gain_fair eps)) (H _ (crowd_gain_fair eps)).
  unfold size_gain, crowd_gain, chance. rewrite !expect_plus, !expect_scale.
  rewrite (expect_ext R (fun R => stopped (length R)) (fun R => if non_empty R then 1 else 0)) by now intros [|].
  rewrite (expect_ext R (fun R => crowd (length R)) length_above_1) by now intros [|? [|]].
  unfold length_of. lra.
Qed.

Theorem schedules_meet_the_premises_holds : schedules_meet_the_premises.
Proof.
  intros eps b n k E B K. split; [now apply probability_rises_slowly|].
  assert (L := probability_starts_low eps b E B n n (le_n n)). unfold starts_low in *.
  generalize (probability_monotone eps b E B _ _ K) (of_nat_nonneg n). nra.
Qed.

Theorem first_sample_is_small_holds : first_sample_is_small.
Proof.
  intros eps b k A choose E B K C. destruct (schedules_meet_the_premises_holds eps b _ k E B K) as [S L].
  destruct (stronger_sampling_lemma_holds eps _ k A choose E S L C) as (D & M & _).
  generalize (chance_range _ non_empty D). nra.
Qed.
