(** Drawing each item's step in advance keeps the law of a sweep. The top bucket of a table is a sample,
    and the rest is a table with one step less, in which the items of that sample no longer matter. *)
From SetCover Require Export FixedCoins LawFacts.

Lemma expect_table p k a l f : expect (draw_table p k (a :: l)) f ==
  expect (draw_step p k) (fun x => expect (draw_table p k l) (fun t => f ((a, x) :: t))).
Proof. unfold draw_table, table. cbn [map]. now rewrite expect_independently, expect_image. Qed.

Lemma step_at_most p k : always (draw_step p k) (fun x => x <= k)%nat.
Proof.
  induction k as [|k IH]; [now apply always_ret|]. apply always_bind, always_all.
  intros []; [now apply always_ret|]. apply (always_weaken _ _ _ IH). lia.
Qed.

Lemma table_possible p k l : (forall i, 0 < p i <= 1) -> possible (draw_table p k l).
Proof.
  intro P. apply independently_possible. intros d (a & <- & _)%in_map_iff.
  apply bind_possible; [|intro; apply ret_possible]. induction k; [apply ret_possible|].
  apply bind_possible; [now apply coin_possible|]. intros []; auto using ret_possible.
Qed.

(** [merged i D t u]: u is t, but with the items of D moved up to step i + 1. *)
Inductive merged (i : nat) : list nat -> table -> table -> Prop :=
| merged_nil : merged i [] [] []
| merged_heads a x D t u : merged i D t u -> merged i (a :: D) ((a, x) :: t) ((a, S i) :: u)
| merged_tails a x D t u : (x <= i)%nat -> merged i D t u -> merged i D ((a, x) :: t) ((a, x) :: u).

Lemma top_bucket i D t u : merged i D t u -> bucket (S i) u = D.
Proof.
  unfold bucket. induction 1; cbn [filter snd]; trivial; [rewrite Nat.eqb_refl; simpl; congruence|].
  now rewrite (proj2 (Nat.eqb_neq x (S i))) by lia.
Qed.

Lemma lower_bucket i D t u (g : nat -> bool) n : merged i D t u -> (forall a, In a D -> g a = false) ->
  filter g (bucket n u) = filter g (bucket n t).
Proof.
  unfold bucket. induction 1; intro Dead; cbn [filter snd]; trivial.
  - destruct (S i =? n)%nat, (x =? n)%nat; simpl; rewrite ?(Dead a) by (now left); auto with datatypes.
  - destruct (x =? n)%nat; simpl; now rewrite IHmerged.
Qed.

Section Tables.
  Variable p : nat -> Q.
  Hypothesis p_range : forall i, 0 <= p i <= 1.
  Hypothesis ends_at_1 : p O == 1.

  Lemma step_is_distribution k : is_distribution (draw_step p k).
  Proof.
    induction k; [apply ret_is_distribution|]. apply bind_is_distribution; [now apply coin_is_distribution|].
    intros []; auto using ret_is_distribution.
  Qed.

  Lemma peel_top_step i l : forall G H, (forall D t u, incl D l -> merged i D t u -> G u == H D t) ->
    expect (draw_table p (S i) l) G == expect (sample (p (S i)) l) (fun D => expect (draw_table p i l) (H D)).
  Proof.
    induction l as [|a l IH]; intros G H E.
    { unfold draw_table. simpl. rewrite !expect_ret. apply E; [easy | constructor]. }
    rewrite expect_table, expect_sample_cons. cbn [draw_step]. rewrite expect_bind, expect_coin, expect_ret.
    rewrite !(expect_ext (sample _ _) _ _ (fun D => expect_table p i a l _)).
    rewrite !(expect_swap (sample _ _) (draw_step p i)).
    apply Qplus_comp; apply Qmult_comp; try reflexivity.
    - rewrite <- (expect_const (draw_step p i) (expect (draw_table p (S i) l) _) (step_is_distribution i)).
      apply expect_ext. intro x. apply IH. intros. apply E; [auto with datatypes | now constructor].
    - apply expect_eq, (always_weaken _ _ _ (step_at_most p i)). intros x L. apply IH. intros.
      apply E; [auto with datatypes | now constructor].
  Qed.

  Lemma last_bucket l : forall f, expect (draw_table p O l) (fun t => f (bucket O t)) == expect (sample (p O) l) f.
  Proof.
    induction l as [|a l IH]; intro f; [unfold draw_table; simpl; now rewrite !expect_ret|].
    rewrite expect_table, expect_sample_cons. cbn [draw_step]. rewrite expect_ret, (IH (fun D => f (a :: D))).
    generalize (expect (sample (p O) l)). intro mean. rewrite ends_at_1. ring.
  Qed.

  Variables (items : list nat) (live : list nat -> nat -> bool).
  Hypothesis stays_dead : forall taken D a, In a items -> live (taken ++ D) a = true -> live taken a = true.
  Hypothesis taken_is_dead : forall taken a, In a items -> In a taken -> live taken a = false.

  Lemma same_rest i D t u : incl D items -> merged i D t u -> forall n taken,
    (forall a, In a D -> live taken a = false) -> fixed_sweep live u n taken = fixed_sweep live t n taken.
  Proof.
    intros Part M. induction n; intros taken Dead; simpl; trivial.
    rewrite (lower_bucket _ _ _ _ _ _ M Dead). apply IHn.
    intros a Ha. apply not_true_is_false. intros L%stays_dead; auto. now rewrite Dead in L.
  Qed.

  Lemma sampled_is_dead taken D a : In a items -> In a D -> live (taken ++ filter (live taken) D) a = false.
  Proof.
    intros Item Ha. destruct (live taken a) eqn:L.
    - apply taken_is_dead; trivial. apply in_or_app. right. now apply filter_In.
    - apply not_true_is_false. intros ?%stays_dead; [congruence | trivial].
  Qed.

  Theorem fixed_sweep_law f k : forall taken,
    expect (draw_table p k items) (fun t => f (fixed_sweep live t (S k) taken)) ==
    expect (sweep p (fun taken => filter (live taken) items) (S k) taken) f.
  Proof.
    induction k as [|i IH]; intro taken.
    { cbn [sweep fixed_sweep]. rewrite expect_image, <- sample_filter.
      apply (last_bucket items (fun D => f (taken ++ filter (live taken) D))). }
    remember (S i) as n eqn:N. cbn [sweep]. rewrite expect_bind, <- sample_filter. rewrite N at 1.
    rewrite (peel_top_step i items _ (fun D t => f (fixed_sweep live t n (taken ++ filter (live taken) D)))).
    { rewrite <- N. apply expect_ext. intro. apply IH. }
    intros D t u Part M. cbn [fixed_sweep]. rewrite N, (top_bucket _ _ _ _ M), (same_rest _ _ _ _ Part M); [easy|].
    auto using sampled_is_dead.
  Qed.
End Tables.

Theorem steps_have_the_papers_law_holds : steps_have_the_papers_law.
Proof.
  intros p k i P. unfold chance. induction k as [|k IH]; intro L.
  { replace i with O by lia. simpl. rewrite expect_ret, P. reflexivity. }
  cbn [draw_step]. rewrite expect_bind, expect_coin, expect_ret. destruct (Nat.eqb_spec i (S k)) as [-> | N].
  - rewrite Nat.sub_diag, (expect_eq _ _ (fun _ => 0 * 0)), expect_scale; [simpl; ring|].
    apply (always_weaken _ _ _ (step_at_most p k)). intros x X. now rewrite (proj2 (Nat.eqb_neq _ _)) by lia.
  - rewrite IH, Nat.sub_succ_l, seq_S, product_app by lia. replace (S i + (k - i))%nat with (S k) by lia.
    simpl. ring.
Qed.

Theorem fixing_the_coins_keeps_the_law_of_any_rule_holds : fixing_the_coins_keeps_the_law_of_any_rule.
Proof.
  intros eps b I eligible n E B M f. unfold fixed_rounds. rewrite expect_image. generalize (@nil nat).
  induction n as [|j IH]; intro C; [simpl; now rewrite !expect_ret|].
  cbn [repeat rounds]. rewrite expect_independently, expect_bind, <- fixed_sweep_law.
  - apply expect_ext. intro t. rewrite <- IH. apply expect_eq, (always_weaken _ _ _ (independently_length _)).
    intros later L. cbn [play_rounds]. now rewrite L, repeat_length.
  - now apply probability_rises_slowly.
  - now apply probability_ends_at_1.
  - intros taken D a Ha. now apply M.
  - intros taken a. now apply taken_is_not_eligible.
Qed.

Lemma fixed_rounds_possible eps b I eligible n : 0 < eps -> (1 <= b)%nat -> possible (fixed_rounds eps b I eligible n).
Proof.
  intros E B. apply bind_possible; [|intro; apply ret_possible]. apply independently_possible.
  intros d ->%repeat_spec. now apply table_possible, probability_positive.
Qed.
